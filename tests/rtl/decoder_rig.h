// Plays a signal into the decoder with perfect sync and subcarrier, as if from an ideal input, and
// keeps what comes out. The real firmware sets the registers.
#ifndef DECODER_RIG_H
#define DECODER_RIG_H

#include "core/feature.h"
#include "decode/decode.h"
#include "dut.h"
#include "route/route.h"
#include "support/composite.h"
#include "support/fake_hardware.h"
#include "support/test.h"

enum { WIDTH = 720, MOST_LINES = 625, TOLD_AT = 577 }; // an input tells 0H so many clocks late

// All but `encoding` may be left at zero.
struct play {
    struct encoding encoding;
    int lines; // to play; all if 0
    void (*alter)(struct composite signal);
    void (*each_line)(int line);
    double period; // as the input has measured it
    double burst_phase_deg;
    bool unseparated;
    bool frame_comb;      // may run, and takes each progressive field for a frame
    bool believed_colour; // by the input, although the signal has none
    double edge_noise;    // clocks rms on each line's own 0H
    int missing_edge;     // a line whose 0H is told 5 clocks late, as not found
};

// Each line's pixels, summed over the times that it came.
static struct seen_line {
    int times, pixels, luma[WIDTH], chroma[WIDTH];
    bool raw, found, field_2, unseparated;
    long delay; // clocks from 0H to its announcement
} seen[MOST_LINES + 1];
static int out_of_order, crowded_pixels;
static uint32_t slips_after_a_field, slips_at_the_end;

static struct dut *dut;
static struct input_status status;
static struct plan plan;

const volatile struct input_status *input_status(enum input_id input)
{
    (void)input;
    return &status;
}

enum input_id input_selected(void)
{
    return INPUT_A;
}

const struct plan *route_plan(void)
{
    return &plan;
}

static void rig_configure(const struct play *play)
{
    const struct standard *standard = play->encoding.standard;
    status = (struct input_status){
        .standard = standard,
        .colour = !play->encoding.no_colour || play->believed_colour,
        .secam = standard->secam,
        .interlaced = play->frame_comb,
        .period = (uint32_t)standard->line_clocks << 16,
        .burst = standard->burst,
    };
    plan.burst_phase = (int32_t)lround(play->burst_phase_deg / 360 * 65536);
    plan.saturation = 1000;
    plan.channels[INPUT_A] = (struct channel_plan){.runs = true, .unseparated = play->unseparated};
    plan.channels[INPUT_A].colour = status.colour ? standard : NULL;
    *fake_register(REG_SYSTEM_BLOCKS) |= SYSTEM_BLOCKS_FRAME_COMB;
    features_interrupt(EVENT_INPUT_A);
    features_interrupt(EVENT_INPUT_A); // the frame comb's factors may lag by a field
    for (uint32_t address = REG_FRAME_COMB_LUMA_GAIN; address < REG_FRAME_COMB_NOISE; address += 4)
        dut_write(dut, address, *fake_register(address));
    dut_write(dut, REG_FRAME_COMB_CONTROL, *fake_register(REG_FRAME_COMB_CONTROL));
    dut_write(dut, REG_DECODER_A_NOTCH, *fake_register(REG_DECODER_A_NOTCH));
    for (uint32_t address = REG_DECODER_A_CONTROL; address < REG_DECODER_A_SLIPS; address += 4)
        dut_write(dut, address, *fake_register(address));

    dut->is_525 = standard->lines == 525;
    dut->progressive = play->encoding.progressive_lines != 0;
    dut->period = (uint32_t)(256 * (play->period ? play->period : standard->line_clocks));
    dut->colour = status.colour && !status.secam;
    dut->step = status.colour || status.secam ? standard->subcarrier_step : 0;
}

// The clock at which a line's 0H arrives, counting lines from 0.
static double rig_zero_h(const struct encoding *encoding, long count)
{
    double nominal = (double)count * encoding->standard->line_clocks, clock = nominal;
    for (int i = 0; encoding->delay && i < 8; i++)
        clock = nominal + encoding->delay(clock);
    return clock;
}

static void rig_watch(long clock, const long *zero_h_of_line, int lines)
{
    static struct seen_line *line;
    static long last_pixel;
    if (clock == 0)
        line = NULL, last_pixel = -2;
    if (dut->line_start) {
        out_of_order += line && dut->out_line != (line - seen) % lines + 1;
        line = &seen[dut->out_line];
        line->times++;
        line->raw = dut->raw, line->found = dut->found, line->field_2 = dut->out_field_2;
        line->unseparated = dut->unseparated;
        line->delay = clock - zero_h_of_line[dut->out_line];
    }
    if (dut->valid && line) {
        crowded_pixels += clock - last_pixel < 2;
        last_pixel = clock;
        line->luma[line->pixels % WIDTH] += sign_extend(dut->luma, 14);
        line->chroma[line->pixels++ % WIDTH] += sign_extend(dut->chroma, 14);
    }
}

static void rig_play(struct play play)
{
    const struct encoding *encoding = &play.encoding;
    const struct standard *standard = encoding->standard;
    int lines = encoding->progressive_lines ? encoding->progressive_lines : standard->lines;
    long total = play.lines ? play.lines : (long)encoding->frames * lines + 5;
    static long zero_h_of_line[MOST_LINES + 1];

    // A short play is encoded as a short progressive field, which has the same lines.
    struct encoding sent = *encoding;
    if (play.lines && play.lines < 250 && !sent.progressive_lines)
        sent.progressive_lines = play.lines + 8;
    struct composite signal = composite_encode(sent);
    if (play.alter)
        play.alter(signal);

    memset(seen, 0, sizeof seen);
    out_of_order = crowded_pixels = 0;
    dut = dut_open(standard->lines + total);
    dut_reset(dut);
    rig_configure(&play);

    long clock = 0;
    uint64_t seed = 1;
    for (long count = 0; count < total; count++) {
        int line = (int)(count % lines) + 1;
        double zero_h = rig_zero_h(encoding, count), end = rig_zero_h(encoding, count + 1);
        double error = line == play.missing_edge ? 5 : play.edge_noise * random_normal(&seed);
        zero_h_of_line[line] = lround(zero_h);
        dut->zero_h_line = line;
        dut->zero_h_found = line != play.missing_edge;
        dut->v_negated = count % 2 ? standard->pal : standard->secam;
        dut->field_2 = dut->progressive ? count / lines % 2 : line > lines / 2;
        if (play.each_line)
            play.each_line(line);
        for (; (double)clock < end; clock++) {
            size_t at = (size_t)(clock - dut->video_latency);
            dut->video = at < signal.count ? (int)lround(signal.volts[at] * 4096 / 0.7) : 0;
            dut->phase = (uint32_t)clock * standard->subcarrier_step >> 16;
            dut->zero_h_valid = clock == (long)zero_h + TOLD_AT;
            dut->flywheel_age = (int)lround(256 * ((double)clock - zero_h));
            dut->zero_h_age = dut->flywheel_age - (int)lround(256 * error);
            dut->bus = dut_request(false, REG_DECODER_A_SLIPS, 0) * dut->zero_h_valid;
            dut_tick(dut);
            if (dut->zero_h_valid)
                slips_at_the_end = (uint32_t)dut->reply;
            rig_watch(clock, zero_h_of_line, lines);
        }
        if (count == lines / 2)
            slips_after_a_field = slips_at_the_end;
    }
    dut_close(dut);
    composite_free(signal);
}

// From the mean of a line's pixels, 0 to 1.
static void rig_rgb(int line, int x, float *rgb)
{
    const struct seen_line *from = &seen[line];
    double scale = 16.0 * from->pixels / WIDTH, y = (from->luma[x] / scale - 16) / 219, c[2];
    for (int part = 0; part < 2; part++) {
        const int *place = &from->chroma[(x & ~1) + part];
        c[part] = (place[0] + place[x % 2 && x < WIDTH - 1 ? 2 : 0]) / (2 * 224 * scale);
    }
    double values[] = {y + 1.402 * c[1], y - 0.344136 * c[0] - 0.714136 * c[1], y + 1.772 * c[0]};
    for (int i = 0; i < 3; i++)
        rgb[i] = (float)values[i];
}

static struct image rig_picture(const struct standard *standard)
{
    struct image image = image_flat(WIDTH, standard->rows, 0, 0, 0);
    for (int row = 0; row < standard->rows; row++)
        for (int x = 0; x < WIDTH; x++) {
            float *rgb = image_pixel(image, x, row);
            rig_rgb((row % 2 == 0 ? 23 : standard->lines == 625 ? 336 : 286) + row / 2, x, rgb);
            for (int i = 0; i < 3; i++)
                rgb[i] = fminf(fmaxf(rgb[i], 0), 1);
        }
    return image;
}

enum { SHORT = 64, FIRST = 30, LAST = 56 }; // lines of a short play, and those that are judged

// The worst error of any bar's middle on any judged line, of 255.
static double bars_error(void)
{
    double worst = 0;
    for (int line = FIRST; line <= LAST; line++)
        for (int x = 0; x < WIDTH; x++) {
            float rgb[3];
            rig_rgb(line, x, rgb);
            for (int i = 0; i < 3 && abs(x % 90 - 45) < 20; i++)
                worst = fmax(worst, 255 * fabsf(rgb[i] - image_bar_colours[x / 90][i]));
        }
    return worst;
}

static struct play short_play(const struct standard *standard, const struct image *picture)
{
    return (struct play){.encoding = {.standard = standard, .frames = 1, .pictures = picture},
                         .lines = SHORT};
}

#endif
