// The timing of line blanking, on every 32nd picture line of a field: the front porch, the fall of
// sync, and the two ends of the burst.
#include <math.h>
#include <stdlib.h>

#include "line/recorder.h"
#include "measure/elements.h"

enum {
    STRIDE = 32,
    MOST_LINES = 9,
    BEFORE = US(5), // the window, about 0H
    AFTER = US(9.5),
    FALL_REACH = US(0.7), // either side of 0H
    SHORTEST_PORCH = US(0.7),
    LONGEST_PORCH = US(3.3),
    PORCH_STRIDE = 4,
    SETTLING = US(0.6),    // from the foot of the picture's edge to its top
    LEAST_PICTURE_MV = 30, // which set-up exceeds
    PORCH_AGREEMENT = FINE * 27 / 10,
};

// One cycle of subcarrier, fitted at any sample, parts luma from the chroma's envelope.
struct follower {
    struct tone cycle;
    const int16_t *samples;
};

enum part { LUMA, ENVELOPE };

static int32_t follow(const struct follower *follower, enum part part, int sample)
{
    struct fit fit = tone_fit(&follower->cycle, follower->samples + sample);
    return part == LUMA ? fit.level : tone_polar(fit).amplitude;
}

// Where that part drops to `half`, between a sample inside a pulse and one outside it. By
// bisection, in 1/FINE clocks.
static int32_t find_end(const struct follower *follower, enum part part, int inside, int outside,
                        int32_t half)
{
    int32_t over = 1, under = 1;
    while (abs(outside - inside) > 1) {
        int middle = (inside + outside) / 2;
        int32_t excess = follow(follower, part, middle) - half;
        if (excess > 0) {
            inside = middle;
            over = excess;
        } else {
            outside = middle;
            under = -excess;
        }
    }
    return inside * FINE + (outside - inside) * FINE * over / (over + under);
}

// Walks back from sync to the end of the picture. Returns 0 if the line ends in black.
static int32_t find_front_porch(const struct follower *follower, const struct line_head *head,
                                int32_t least)
{
    int zero_h = head->zero_h / FINE;
    for (int foot = zero_h - SHORTEST_PORCH; foot > zero_h - LONGEST_PORCH; foot -= PORCH_STRIDE) {
        if (follow(follower, LUMA, foot) - head->under_burst < least)
            continue;
        int32_t top = follow(follower, LUMA, foot - SETTLING);
        if (top - head->under_burst >= least)
            return head->zero_h - find_end(follower, LUMA, foot - SETTLING, foot + 2 * PORCH_STRIDE,
                                           (top + head->under_burst) / 2);
    }
    return 0;
}

// A dark edge to the picture lengthens a line's porch, so this takes the shortest on which two or
// more lines agree.
static void report_front_porch(const int32_t *porches, int lines, struct figures *figures)
{
    int32_t shortest = INT32_MAX;
    for (int i = 0; i < lines; i++) {
        int32_t sum = 0, count = 0;
        for (int k = 0; k < lines; k++) {
            if (porches[k] > 0 && abs(porches[k] - porches[i]) < PORCH_AGREEMENT) {
                sum += porches[k];
                count++;
            }
        }
        if (count >= 2 && sum / count < shortest)
            shortest = sum / count;
    }
    if (shortest != INT32_MAX)
        figures_put(figures, FIGURE_FRONT_PORCH, ratio(shortest, FINE * 27));
}

static int32_t find_fall(const int16_t *samples, const struct line_head *head)
{
    int from = head->zero_h / FINE - FALL_REACH, to = from + 2 * FALL_REACH;
    int32_t tenth = (head->under_burst - head->tip) / 10;
    return crossing(samples, from, to, head->tip + tenth, false) -
           crossing(samples, from, to, head->under_burst - tenth, false);
}

// Straight lines between the samples add to a rise time, as its square. An edge that is too sharp
// to be resolved has no more than half of its square taken off.
static void report_fall(int32_t fall, struct figures *figures)
{
    const int32_t own = 268 * 268; // of 2.563 / sqrt(6) clocks
    int32_t square = fall * fall;
    square -= square > 2 * own ? own : square / 2;
    figures_put(figures, FIGURE_SYNC_RISE, sqrtf((float)square) * (1e3F / 27 / FINE));
}

const char *blanking_measure(const struct source *source, int field, struct sums *sums,
                             struct figures *figures)
{
    const struct standard *standard = source->standard;
    const struct recording plan = {
        .first_line = field_line(source, field, BLANKING_FIRST_LINE),
        .pattern = 1,
        .windows = standard->lines == 625 ? MOST_LINES : MOST_LINES - 2,
        .start = (int)(source->period >> 16) - BEFORE,
        .words = BEFORE + AFTER,
        .bin = 1,
    };
    recorder_start(source, &plan);

    struct follower follower = {.samples = recorder_buffer + BEFORE};
    tone_prepare(&follower.cycle, source->subcarrier_step,
                 (int)(UINT32_MAX / source->subcarrier_step + 1) / 2);
    int centre = (standard->burst_start + standard->burst_end) / 2;
    int32_t porches[MOST_LINES], fall = 0, bursts = 0, burst_start = 0, burst_length = 0;
    for (int k = 0; k < plan.windows; k++) {
        uint32_t time;
        const char *failure = recorder_read(recorder_buffer, &time);
        if (failure)
            return failure;
        int line = plan.first_line + k * STRIDE + 1; // the window began on the one before
        struct line_head head = sync_add(sums, source, line, follower.samples);
        porches[k] = find_front_porch(&follower, &head, level_of_mv(source, LEAST_PICTURE_MV));
        fall += find_fall(follower.samples, &head);
        if (head.burst) {
            int32_t start = find_end(&follower, ENVELOPE, centre, US(4.8), head.burst / 2);
            bursts++;
            burst_start += start - head.zero_h;
            burst_length += find_end(&follower, ENVELOPE, centre, US(9.2), head.burst / 2) - start;
        }
    }

    report_front_porch(porches, plan.windows, figures);
    report_fall(fall / plan.windows, figures);
    if (figures_have_burst(figures)) {
        figures_put(figures, FIGURE_BURST_START, ratio(burst_start, bursts * FINE * 27));
        figures_put(figures, FIGURE_BURST_CYCLES,
                    ratio(burst_length, bursts) * (float)source->subcarrier_step *
                        (0x1p-32F / FINE));
    }
    return NULL;
}
