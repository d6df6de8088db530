// Hum: how far the back porch moves over a field, smoothed over a few lines against noise.
#include "line/recorder.h"
#include "line/tone.h"
#include "measure/test_lines.h"

enum {
    SMOOTHING = 8,       // lines, over which the tail of a late burst cancels too
    LINES_LEFT_OUT = 14, // field sync, and those ahead of it in which a tape deck changes heads
};

const char *hum_measure(const struct source *source, int field, struct figures *figures)
{
    const struct recording plan = {
        .first_line = field_line(source, field, test_system(source->standard)->first_line),
        .pattern = UINT32_MAX,
        .windows = source->standard->lines / 2 - LINES_LEFT_OUT,
        // SECAM's carrier runs through the porch, so its sync tip stands in.
        .start = source->secam ? US(2) : porch_start(source->standard),
        .words = 1,
        .bin = PORCH_SAMPLES,
    };
    int16_t recent[SMOOTHING] = {0};
    int32_t sum = 0, low = INT32_MAX, high = INT32_MIN;
    recorder_start(source, &plan);
    for (int k = 0; k < plan.windows; k++) {
        uint32_t time;
        int16_t *oldest = &recent[k % SMOOTHING];
        sum -= *oldest;
        const char *failure = recorder_read(oldest, &time);
        if (failure)
            return failure;
        sum += *oldest;
        if (k >= SMOOTHING - 1) {
            low = sum < low ? sum : low;
            high = sum > high ? sum : high;
        }
    }
    int32_t swing = (high - low) * (FINE / (SMOOTHING * PORCH_SAMPLES));
    figures_put(figures, FIGURE_HUM, level_mv(source, (float)swing));
    return NULL;
}
