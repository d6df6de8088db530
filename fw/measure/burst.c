// Burst amplitude and subcarrier frequency, from the burst of every eighth line down a field.
// An even stride hides the PAL swing. Bursts that far apart cannot tell frequencies 2 kHz apart,
// and the input's oscillator locks as well to one that is whole line rates off. So the turn of the
// phase within each burst checks the result.
#include <math.h>
#include <stdlib.h>

#include "core/hardware.h"
#include "line/recorder.h"
#include "line/tone.h"
#include "measure/figures.h"

enum {
    STRIDE = 8,
    MOST_BURSTS = 33,
    REACH = 16, // samples either side of the burst's middle
    END = 13,
    END_REACH = 8, // likewise, the middles of its two ends; and their reach
    MARGIN = END + END_REACH,
    AGREEMENT = INT32_MAX / 12, // 15 degrees
    LEAST_MV = 10,
};

// The phases by which each burst leads the one before, beyond what the estimate foretold.
struct gains {
    int32_t phase[MOST_BURSTS];
    int count;
};

static int32_t difference(int32_t a, int32_t b)
{
    return (int32_t)((uint32_t)a - (uint32_t)b);
}

static bool agree(int32_t a, int32_t b)
{
    return difference(a, b) > -AGREEMENT && difference(a, b) < AGREEMENT;
}

// The mean of the gains that agree, so that a jump in phase or a lost burst does not count.
// Returns false unless most of them do, as when there is only noise.
static bool common_gain(const struct gains *gains, int32_t *mean)
{
    for (int i = 0; i < gains->count; i++) {
        int32_t count = 0, sum = 0;
        for (int k = 0; k < gains->count; k++) {
            if (agree(gains->phase[k], gains->phase[i])) {
                count++;
                sum += difference(gains->phase[k], gains->phase[i]) / MOST_BURSTS;
            }
        }
        if (3 * count > 2 * gains->count) {
            *mean = difference(gains->phase[i], -(sum / count * MOST_BURSTS));
            return true;
        }
    }
    return false;
}

// Sums over the bursts, of what their ends do.
struct ends {
    float offset, offset_squared; // from the estimate, in turns a clock
    int32_t early, late;          // amplitudes
};

static void add_ends(struct ends *ends, const struct tone *tone, uint32_t step,
                     const int16_t *middle)
{
    struct polar early = tone_polar(tone_fit(tone, middle - END));
    struct polar late = tone_polar(tone_fit(tone, middle + END));
    float offset = (float)(int32_t)(late.phase - early.phase - 2 * END * step) * (0x1p-33F / END);
    ends->offset += offset;
    ends->offset_squared += offset * offset;
    ends->early += early.amplitude;
    ends->late += late.amplitude;
}

// By how many half line rates the estimate is off. Returns false if it is off by something else.
// A burst without a flat top tells nothing, since whatever rounded it has bent its phase too.
static bool half_line_rates_off(const struct ends *ends, int count, int32_t amplitudes,
                                float line_clocks, int *halves)
{
    float mean = ends->offset / (float)count, scale = 2 * line_clocks, offset = mean * scale;
    float variance = ends->offset_squared / (float)count - mean * mean;
    float noise = variance > 0 ? 3 * sqrtf(variance / (float)count) * scale : 0;
    bool flat = 40 * abs(ends->early - amplitudes) < amplitudes &&
                40 * abs(ends->late - amplitudes) < amplitudes;
    *halves = 0;
    if (!flat || fabsf(offset) < 0.5F + noise)
        return true;
    *halves = (int)(offset + (offset < 0 ? -0.5F : 0.5F));
    return noise < 0.5F && fabsf(offset - (float)*halves) < 0.12F + noise;
}

const char *burst_measure(struct source *source, int field, struct figures *figures)
{
    const struct standard *standard = source->standard;
    const struct recording plan = {
        .first_line = field_line(source, field, BURST_FIRST_LINE),
        .pattern = 0x01010101,
        .windows = (standard->lines / 2 - BURST_FIRST_LINE) / STRIDE - 1,
        .start = (standard->burst_start + standard->burst_end) / 2 - MARGIN,
        .words = 2 * MARGIN + 1,
        .bin = 1,
    };
    recorder_start(source, &plan);

    struct tone tone, end_tone;
    tone_prepare(&tone, source->subcarrier_step, REACH);
    tone_prepare(&end_tone, source->subcarrier_step, END_REACH);
    struct ends ends = {0};
    struct gains gains = {.count = 0};
    uint32_t last_time = 0, last_phase = 0;
    int32_t amplitudes = 0, clocks = 0;
    for (int k = 0; k < plan.windows; k++) {
        uint32_t time;
        const char *failure = recorder_read(recorder_buffer, &time);
        if (failure)
            return failure;
        struct polar burst = tone_polar(tone_fit(&tone, recorder_buffer + MARGIN));
        add_ends(&ends, &end_tone, source->subcarrier_step, recorder_buffer + MARGIN);
        amplitudes += burst.amplitude;
        if (k > 0) {
            uint32_t passed = (time - last_time) % (1U << RECORDER_TIME_BITS);
            gains.phase[gains.count++] =
                (int32_t)(burst.phase - last_phase - passed * source->subcarrier_step);
            clocks += (int32_t)passed;
        }
        last_time = time;
        last_phase = burst.phase;
    }
    figures->clipped |= recorder_clipped();

    float mv = level_mv(source, 2 * (float)amplitudes / (float)plan.windows);
    int32_t gain;
    if (source->secam || mv < LEAST_MV || !common_gain(&gains, &gain))
        return NULL;
    source->subcarrier_step += (uint32_t)(gain / (clocks / gains.count));
    figures_put(figures, FIGURE_BURST, mv);

    int halves;
    float line_clocks = (float)clocks / (float)(STRIDE * gains.count);
    if (!half_line_rates_off(&ends, plan.windows, amplitudes, line_clocks, &halves))
        return NULL;
    source->subcarrier_step += (uint32_t)((1LL << 31) * halves * STRIDE * gains.count / clocks);
    // In tenths of a hertz, which a float cannot hold.
    figures->value[FIGURE_SUBCARRIER] =
        (int32_t)((source->subcarrier_step * (10ULL * SAMPLE_HZ) + (1ULL << 31)) >> 32);
    return NULL;
}
