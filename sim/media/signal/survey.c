#include "media/signal/survey.h"

#include <math.h>
#include <stdlib.h>

#include "media/signal/median.h"

enum {
    LEVELS_TAKEN = 20000,
    SMOOTHING =
        16, // samples; shorter than a sync pulse at any rate, and longer than a chroma cycle
    SHORTEST_LINE = 200,
    MOST_PULSES = 16384,
    FEWEST_LINES = 40,
};
static const double LINE_HZ_625 = 15625, LINE_HZ_525 = 4.5e6 / 286;

struct pulses {
    size_t count;
    double start[MOST_PULSES], width[MOST_PULSES];
    double gaps[MOST_PULSES];
};

static double finite_or_zero(float sample)
{
    return isfinite(sample) ? sample : 0;
}

// From the later half, since a capture often begins with noise.
static bool find_extremes(const float *samples, size_t count, struct survey *survey)
{
    double *levels = malloc(LEVELS_TAKEN * sizeof *levels);
    if (!levels)
        return false;
    for (size_t i = 0; i < LEVELS_TAKEN; i++)
        levels[i] = finite_or_zero(samples[count / 2 + i * (count / 2) / LEVELS_TAKEN]);
    median_sort(levels, LEVELS_TAKEN);
    survey->lowest = levels[LEVELS_TAKEN / 50]; // sync tips fill 7 % of the time
    survey->highest = levels[LEVELS_TAKEN - LEVELS_TAKEN / 50];
    free(levels);
    return survey->highest > survey->lowest;
}

// `top` is below `tip` if the signal is inverted.
static void find_pulses(const float *samples, size_t count, double tip, double top,
                        struct pulses *pulses)
{
    double sum = 0;
    bool inside = false;
    pulses->count = 0;
    for (size_t i = 0; i < count && pulses->count < MOST_PULSES; i++) {
        sum += finite_or_zero(samples[i]);
        if (i < SMOOTHING)
            continue;
        sum -= finite_or_zero(samples[i - SMOOTHING]);
        double height = (sum / SMOOTHING - tip) / (top - tip);
        if (!inside && height < 0.1) {
            inside = true;
            pulses->start[pulses->count] = (double)i;
        } else if (inside && height > 0.17) {
            inside = false;
            pulses->width[pulses->count] = (double)i - pulses->start[pulses->count];
            pulses->count++;
        }
    }
}

// The gap between pulses that accounts for the most time, or 0 if they keep to none.
static double line_length(struct pulses *pulses, size_t samples)
{
    if (pulses->count <= FEWEST_LINES)
        return 0;
    size_t count = pulses->count - 1, most_lines = 0;
    for (size_t i = 0; i < count; i++)
        pulses->gaps[i] = pulses->start[i + 1] - pulses->start[i];
    median_sort(pulses->gaps, count);

    double time = 0, most_time = 0;
    for (size_t first = 0, last = 0; last < count; last++) {
        time += pulses->gaps[last];
        while (pulses->gaps[first] < 0.98 * pulses->gaps[last])
            time -= pulses->gaps[first++];
        if (time > most_time && pulses->gaps[first] >= SHORTEST_LINE) {
            most_time = time;
            most_lines = last - first + 1;
        }
    }
    bool regular = most_lines >= FEWEST_LINES && most_time > (double)samples / 4;
    return regular ? most_time / (double)most_lines : 0;
}

// Counts lines from one group of broad pulses to the next. Returns 0 if there is no whole field.
static double line_hz_by_count(const struct pulses *pulses, double line)
{
    double group = -INFINITY;
    for (size_t i = 0; i < pulses->count; i++) {
        double lines = (pulses->start[i] - group) / line;
        if (pulses->width[i] < 0.3 * line || lines < 20)
            continue;
        if (fabs(lines - 312.5) < 4)
            return LINE_HZ_625;
        if (fabs(lines - 262.5) < 4)
            return LINE_HZ_525;
        group = pulses->start[i];
    }
    return 0;
}

bool survey_lines(const float *samples, size_t count, struct survey *survey)
{
    if (count < (size_t)FEWEST_LINES * SHORTEST_LINE || !find_extremes(samples, count, survey))
        return false;

    struct pulses *pulses = malloc(sizeof *pulses);
    if (!pulses)
        return false;
    survey->line_samples = 0;
    survey->line_hz = (LINE_HZ_625 + LINE_HZ_525) / 2;
    survey->line_hz_is_sure = false;
    for (int inverted = 0; inverted < 2 && !survey->line_hz_is_sure; inverted++) {
        find_pulses(samples, count, inverted ? survey->highest : survey->lowest,
                    inverted ? survey->lowest : survey->highest, pulses);
        double line = line_length(pulses, count);
        double line_hz = line > 0 ? line_hz_by_count(pulses, line) : 0;
        survey->line_hz_is_sure = line_hz > 0;
        if (survey->line_hz_is_sure)
            survey->line_hz = line_hz;
        if (survey->line_hz_is_sure || survey->line_samples == 0)
            survey->line_samples = line;
    }
    free(pulses);
    return survey->line_samples > 0;
}
