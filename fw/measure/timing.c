// Line period and jitter: a straight line through the 0H of each picture line of a field.
#include <math.h>
#include <stdlib.h>

#include "line/recorder.h"
#include "line/tone.h"
#include "measure/figures.h"

enum {
    BIN = 8, // samples
    BINS = 13,
    FIRST_LINE = 24,
    MOST_LINES = 280,
    MARGIN_LINES = 8, // left out ahead of field sync, where a tape deck changes heads
    NO_EDGE = INT32_MIN,
};

// Finds the fall of sync in sums of BIN samples, in 1/FINE clocks from their start. An edge of any
// symmetrical shape lies where a sharp step of the same area would; the area is that of three
// sums, between the levels of the one before and the two after. That needs 0.9 µs of front porch.
static int32_t find_edge(const int16_t *sum, int32_t least_depth)
{
    int middle = 0;
    int32_t steepest = 0;
    for (int k = 2; k < BINS - 3; k++) {
        int32_t fall = sum[k - 1] - sum[k + 1];
        bool reaches_tip = sum[k + 1] - sum[BINS - 1] < fall / 3; // not the end of the picture
        bool nearer = abs(sum[k - 1] + sum[k + 1] - 2 * sum[k]) <= fall;
        if (reaches_tip && nearer && fall > steepest) {
            steepest = fall;
            middle = k;
        }
    }
    if (steepest < least_depth)
        return NO_EDGE;

    const int16_t *at = sum + middle;
    int32_t porch = 2 * at[-2], tip = at[2] + at[3], area = 2 * (at[-1] + at[0] + at[1]);
    if (porch - tip < least_depth)
        return NO_EDGE;
    return (middle - 1) * BIN * FINE + (area - 3 * tip) * (BIN * FINE) / (porch - tip);
}

// `late` is each edge's distance from where the source's estimate of the period puts it.
static void fit_line(struct source *source, const int32_t *late, int lines, struct figures *figures)
{
    int32_t count = 0, sum_k = 0, sum_kk = 0;
    int64_t sum_t = 0, sum_kt = 0;
    for (int k = 0; k < lines; k++) {
        if (late[k] == NO_EDGE)
            continue;
        count++;
        sum_k += k;
        sum_kk += k * k;
        sum_t += late[k];
        sum_kt += (int64_t)k * late[k];
    }
    if (count < 2 || count < lines / 2)
        return;

    // Slope and offset count in 1/FINE of the edges' unit, which makes the slope u11.16 clocks.
    int32_t slope = (int32_t)((count * sum_kt - sum_k * sum_t) * FINE /
                              ((int64_t)count * sum_kk - (int64_t)sum_k * sum_k));
    int64_t offset = (sum_t * FINE - (int64_t)slope * sum_k) / count;
    int64_t energy = 0;
    for (int k = 0; k < lines; k++, offset += slope) {
        int32_t error = late[k] == NO_EDGE ? 0 : late[k] - (int32_t)(offset / FINE);
        energy += (int64_t)error * error;
    }
    source->period += (uint32_t)slope;
    figures_put(figures, FIGURE_LINE, (float)source->period * (1.0F / 65536 / 27));
    figures_put(figures, FIGURE_JITTER,
                sqrtf((float)energy / (float)(count - 2)) * (1e3F / 27 / FINE));
}

const char *timing_measure(struct source *source, int field, struct figures *figures)
{
    const struct recording plan = {
        .first_line = field_line(source, field, FIRST_LINE),
        .pattern = UINT32_MAX,
        .windows = source->standard->lines / 2 - FIRST_LINE - MARGIN_LINES,
        .start = -RECORDER_LEAD,
        .words = BINS,
        .bin = BIN,
    };
    _Static_assert(625 / 2 - FIRST_LINE - MARGIN_LINES <= MOST_LINES, "`late` is too short");
    _Static_assert(MOST_LINES * (1 + BINS) <= RECORDER_WORDS, "the recording is too long");
    const int32_t least_depth = BIN * (int32_t)(25000000 / source->code_nv); // 25 mV

    int32_t late[MOST_LINES];
    int64_t drift = 0; // of the windows, in 2^-16 clocks
    uint32_t last = 0;
    recorder_start(source, &plan);
    for (int k = 0; k < plan.windows; k++) {
        uint32_t time;
        const char *failure = recorder_read(recorder_buffer, &time);
        if (failure)
            return failure;
        if (k > 0)
            drift += ((int64_t)((time - last) % (1U << RECORDER_TIME_BITS)) << 16) - source->period;
        last = time;
        int32_t edge = find_edge(recorder_buffer, least_depth);
        late[k] = edge == NO_EDGE ? NO_EDGE : edge + (int32_t)(drift / FINE);
    }
    figures->clipped |= recorder_clipped();
    fit_line(source, late, plan.windows, figures);
    return NULL;
}
