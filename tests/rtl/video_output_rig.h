// Surrounds `video_output` with ideal inputs, a frame store and the monitor, and programs it
// through the real firmware. The output is recorded at the connector, ahead of the DAC's rounding.
#ifndef VIDEO_OUTPUT_RIG_H
#define VIDEO_OUTPUT_RIG_H

#include "board/composite_monitor.h"
#include "core/feature.h"
#include "core/hardware.h"
#include "dut.h"
#include "output/generator.h"
#include "support/test.h"
#include "support/waveform.h"

#define TURN 6.283185307179586
#define VOLTS_PER_LEVEL (0.7 / 4096)

enum { VIDEO_LATENCY = 46, DAC_LATENCY = 5, MOST_CLOCKS = 5 * 625 * 1728 };

// An input whose flywheel and oscillator are perfect.
struct source {
    const struct standard *standard; // NULL while it is unplugged
    double ahead, ppm;               // the clocks of it that went by before reset; its speed
    int progressive_lines;
    bool no_burst;
    struct composite signal; // optional; needs a whole `ahead`, and no `ppm`
};

static struct {
    struct dut *dut;
    struct composite_monitor *monitor;
    struct source a, b;
    struct knobs knobs;
    // The store: 1/16 BT.601 codes, or for a raw line two levels.
    void (*pixel)(int line, int x, int *luma, int *chroma);
    int raw_line, asked_line, shown_line;
    struct composite out;
    size_t now, line_1_start, field_2_start, interrupts;
} rig;

static void drive(const struct source *source, uint64_t *raster, uint64_t *carrier, uint64_t *video)
{
    const struct standard *standard = source->standard;
    if (!standard) {
        *raster = *carrier = *video = 0;
        return;
    }
    double speed = 1 + source->ppm * 1e-6, clock = source->ahead + (double)rig.now * speed;
    uint64_t lines = (uint64_t)(clock / standard->line_clocks);
    uint64_t since =
        (uint64_t)((clock - (double)lines * standard->line_clocks) / speed * 256 + 0.5);
    uint64_t each = source->progressive_lines ? source->progressive_lines : standard->lines;
    *raster = 1ULL << 52 | (uint64_t)(standard->lines == 525) << 51 |
              (uint64_t)(source->progressive_lines != 0) << 50 | (lines / each % 2) << 49 |
              (lines % each + 1) << 39 | since << 19 |
              (uint64_t)(standard->line_clocks / speed * 256);

    double rate = (double)standard->subcarrier_turns / standard->subcarrier_clocks;
    *carrier = (uint64_t)!source->no_burst << 49 | (uint64_t)(standard->pal && lines % 2) << 48 |
               ((uint64_t)(clock * rate * 65536) & 0xFFFF) << 32 |
               (uint64_t)(rate * speed * 0x1p32);

    size_t sample = (size_t)source->ahead + rig.now - VIDEO_LATENCY;
    *video = sample < source->signal.count
                 ? (uint64_t)lrint(source->signal.volts[sample] / VOLTS_PER_LEVEL)
                 : 0;
}

static void rig_run(size_t clocks)
{
    struct dut *dut = rig.dut;
    assert_true(rig.now + clocks + DAC_LATENCY < MOST_CLOCKS);
    while (clocks--) {
        uint64_t raster, carrier, video;
        drive(&rig.a, &raster, &carrier, &video);
        dut->raster_a = raster, dut->carrier_a = carrier, dut->video_a = video;
        drive(&rig.b, &raster, &carrier, &video);
        dut->raster_b = raster, dut->carrier_b = carrier, dut->video_b = video;

        if (dut->fetch_valid) {
            rig.shown_line = rig.asked_line;
            rig.asked_line = (int)dut->fetch_line;
        }
        int luma = 16 * 16, chroma = 0;
        if (rig.pixel)
            rig.pixel(rig.shown_line, (int)dut->x, &luma, &chroma);
        dut->pixel_at_x = (uint32_t)(rig.shown_line == rig.raw_line) << 28 |
                          ((uint32_t)luma & 0x3FFF) << 14 | ((uint32_t)chroma & 0x3FFF);

        dut_tick(dut);
        rig.out.count = ++rig.now;
        rig.out.volts[rig.now + DAC_LATENCY] =
            (float)(sign_extend(dut->video, 14) * VOLTS_PER_LEVEL);
        composite_monitor_clock(rig.monitor,
                                &(struct pins){.dac = (uint16_t)dut->dac, .csync_n = dut->csync_n});
        rig.interrupts += dut->irq;
        if (dut->line_start && dut->line == 1)
            rig.line_1_start = rig.now;
        if (!dut->field_2)
            rig.field_2_start = rig.now + 1;
    }
    if (composite_monitor_fault(rig.monitor))
        fail_msg("the monitor saw %s", composite_monitor_fault(rig.monitor));
}

void reg_write(uint32_t address, uint32_t value)
{
    rig.dut->bus = dut_request(true, address, value);
    rig_run(1);
    rig.dut->bus = 0;
    rig_run(1);
}

uint32_t reg_read(uint32_t address)
{
    rig.dut->bus = dut_request(false, address, 0);
    rig_run(1);
    rig.dut->bus = 0;
    return (uint32_t)rig.dut->reply;
}

static void rig_open(void)
{
    if (rig.dut) {
        dut_close(rig.dut);
        composite_monitor_close(rig.monitor);
        composite_free(rig.out);
    }
    static uint32_t seed;
    memset(&rig, 0, sizeof rig);
    rig.dut = dut_open(++seed);
    rig.monitor = composite_monitor_open();
    rig.out = composite_silence(MOST_CLOCKS);
    rig.knobs = (struct knobs){.sync = SETTING_WORD, .burst = SETTING_WORD};
    rig.raw_line = -1;
    dut_reset(rig.dut);
}

static void rig_route(struct output_plan route)
{
    generator_program(&route, &rig.knobs, true);
}

// Runs until a frame that began after the settings took effect is whole.
static struct waveform rig_frame(const struct standard *standard)
{
    size_t from = rig.now + 313 * 1728 + 60 * 1728;
    while (rig.line_1_start < from)
        rig_run(1000);
    rig_run(frame_clocks(standard) + 3000);
    return waveform_last_frame(rig.out, standard);
}

// ---- Pictures for the store ----

static inline void bars(int line, int x, int *luma, int *chroma)
{
    (void)line;
    const float *rgb = image_bar_colours[x / 90 % 8];
    double y = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];
    *luma = (int)lrint(16 * (16 + 219 * y));
    *chroma = (int)lrint(16 * 224 * (x % 2 ? (rgb[0] - y) / 1.402 : (rgb[2] - y) / 1.772));
}

// Line 100 + n has luma at n * 0.5 MHz, and lines from 200 and 300 have Cb and Cr at n * 0.1 MHz.
static inline void sweeps(int line, int x, int *luma, int *chroma)
{
    int n = line % 100;
    *luma = 2000 + (line / 100 == 1 ? (int)lrint(1000 * cos(TURN * n * 0.5 / 13.5 * x)) : 0);
    *chroma =
        line / 100 == 2 + x % 2 ? (int)lrint(1000 * cos(TURN * n * 0.1 / 13.5 * (x & ~1))) : 0;
}

// A tone's complex amplitude in levels, with its phase counted from pixel 0.
static double complex tone(const struct waveform *frame, int line, double mhz)
{
    double complex sum = 0;
    double first = frame->zero_h[line] + 264;
    for (long n = lround(first) + 180; n < lround(first) + 180 + 1080; n++)
        sum += rig.out.volts[n] * cexp(-I * TURN * mhz / 27 * ((double)n - first)) *
               (1 - cos(TURN * ((double)n - first - 180) / 1080));
    return sum / 540 / VOLTS_PER_LEVEL;
}

static double db(double complex ratio)
{
    return 20 * log10(cabs(ratio));
}

#endif
