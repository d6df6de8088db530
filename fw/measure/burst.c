// Burst amplitude and subcarrier frequency, from the burst of every eighth line down a field.
// An even stride hides the PAL swing. The source's estimate must be within 900 Hz.
#include "core/hardware.h"
#include "line/recorder.h"
#include "line/tone.h"
#include "measure/figures.h"

enum {
    STRIDE = 8,
    MOST_BURSTS = 33,
    REACH = 16,                 // samples either side of the burst's middle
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

const char *burst_measure(struct source *source, int field, struct figures *figures)
{
    const struct standard *standard = source->standard;
    const struct recording plan = {
        .first_line = field_line(source, field, BURST_FIRST_LINE),
        .pattern = 0x01010101,
        .windows = (standard->lines / 2 - BURST_FIRST_LINE) / STRIDE - 1,
        .start = (standard->burst_start + standard->burst_end) / 2 - REACH,
        .words = 2 * REACH + 1,
        .bin = 1,
    };
    recorder_start(source, &plan);

    struct tone tone;
    tone_prepare(&tone, source->subcarrier_step, REACH);
    struct gains gains = {.count = 0};
    uint32_t last_time = 0, last_phase = 0;
    int32_t amplitudes = 0, clocks = 0;
    for (int k = 0; k < plan.windows; k++) {
        uint32_t time;
        const char *failure = recorder_read(recorder_buffer, &time);
        if (failure)
            return failure;
        struct polar burst = tone_polar(tone_fit(&tone, recorder_buffer + REACH));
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
    // In tenths of a hertz, which a float cannot hold.
    figures->value[FIGURE_SUBCARRIER] =
        (int32_t)((source->subcarrier_step * (10ULL * SAMPLE_HZ) + (1ULL << 31)) >> 32);
    return NULL;
}
