// The order of a measurement: the bursts of one field, a survey of the blanking of the next two
// for test lines, and the line timing of another. Then the lines that were found are recorded
// whole, two to a field, until each has been read often enough.
#include <stdlib.h>
#include <string.h>

#include "core/hardware.h"
#include "core/wait.h"
#include "line/recorder.h"
#include "measure/elements.h"

enum {
    MOST_CHOSEN = TEST_LINE_COUNT + 2, // and a quiet line for each field
    LINES_A_FIELD = 2,
    FEW_READINGS = 4,   // a whole PAL colour sequence
    MANY_READINGS = 12, // when the signal is noisy
    NOISY_DB = 58,
    MOST_MS = 600,    // from the start, after which no more readings are begun
    NOTICE_LINES = 3, // from choosing a field to the recorder being ready for it
};

struct chosen {
    int line;
    const struct test_line *kind;
    unsigned elements;
    int readings;
};

struct survey {
    int16_t test_line[TEST_LINE_COUNT], quiet_line[2]; // 0 where there is none
};

static struct sums sums IN_SDRAM;

// Lines from now until this one comes, given a little notice.
static int lines_until(const struct source *source, int line)
{
    return (line - recorder_scan_line() - NOTICE_LINES + 2 * source->lines) % source->lines;
}

static const char *survey_field(const struct source *source, int field, struct survey *survey)
{
    const struct test_system *system = test_system(source->standard);
    const struct recording plan = {
        .first_line = field_line(source, field, system->first_line),
        .pattern = UINT32_MAX,
        .windows = system->last_line - system->first_line + 1,
        .words = OUTLINE_US,
        .bin = US(1),
    };
    recorder_start(source, &plan);
    enum quietness wanted = ROUGHLY_QUIET;
    for (int line = plan.first_line; line < plan.first_line + plan.windows; line++) {
        uint32_t time;
        const char *failure = recorder_read(recorder_buffer, &time);
        if (failure)
            return failure;
        // The last is taken, since equipment that renews sync often blanks the early ones.
        enum quietness quietness = outline_quietness(recorder_buffer);
        if (quietness >= wanted && line <= field_line(source, field, system->last_empty_line)) {
            survey->quiet_line[field] = (int16_t)line;
            wanted = quietness;
        }
        for (int i = 0; i < TEST_LINE_COUNT; i++)
            if (test_lines[i].lines == source->standard->lines && !survey->test_line[i] &&
                outline_is(recorder_buffer, &test_lines[i]))
                survey->test_line[i] = (int16_t)line;
    }
    return NULL;
}

// Each element is read on one line only. Returns how many lines that takes.
static int choose_lines(const struct source *source, const struct survey *survey,
                        struct chosen *chosen)
{
    int count = 0;
    unsigned found = 0;
    for (int i = 0; i < TEST_LINE_COUNT; i++) {
        unsigned fresh = test_lines[i].elements & ~found;
        if (survey->test_line[i] && fresh) {
            chosen[count++] = (struct chosen){survey->test_line[i], &test_lines[i], fresh, 0};
            found |= fresh | (fresh & ELEMENT_MODULATED_PULSE ? ELEMENT_CHROMA_BAR : 0);
        }
    }
    // A quiet line goes where the recorder has room for it, if it has any.
    int in_field[2] = {0, 0};
    for (int i = 0; i < count; i++)
        in_field[chosen[i].line > source->standard->lines / 2]++;
    int roomier = in_field[1] <= in_field[0];
    for (int k = 0; k < 2; k++) {
        int field = roomier ^ k, line = survey->quiet_line[field];
        if (line && (!(found & ELEMENT_QUIET) || in_field[field] < LINES_A_FIELD) &&
            !(k && line == survey->quiet_line[roomier])) {
            chosen[count++] = (struct chosen){line, NULL, ELEMENT_QUIET, 0};
            found |= ELEMENT_QUIET;
        }
    }
    if (count == 0) // any line has a sync pulse to measure
        chosen[count++] = (struct chosen){test_system(source->standard)->last_line, NULL, 0, 0};
    return count;
}

// Of the lines that are short of `readings`, and within a recording's reach of `beside` if that is
// given: the least read, and of those the soonest.
static struct chosen *next_line(const struct source *source, struct chosen *chosen, int count,
                                int readings, const struct chosen *beside)
{
    struct chosen *best = NULL;
    int best_cost = INT32_MAX;
    for (struct chosen *each = chosen; each < chosen + count; each++) {
        int cost = each->readings * source->lines + lines_until(source, each->line);
        bool in_reach = !beside || (each != beside && abs(each->line - beside->line) < 32);
        if (each->readings < readings && in_reach && cost < best_cost) {
            best = each;
            best_cost = cost;
        }
    }
    return best;
}

// A line that has changed since the survey, as one shared with data may, gives only its sync.
static void add_reading(const struct source *source, struct chosen *chosen, const int16_t *samples)
{
    int16_t outline[OUTLINE_US];
    outline_take(outline, samples);
    struct recorded_line line = {.source = source, .samples = samples};
    if (chosen->kind ? outline_is(outline, chosen->kind)
                     : outline_quietness(outline) != NOT_QUIET) {
        line.kind = chosen->kind;
        line.elements = chosen->elements;
    }
    elements_add(&sums, &line);
    chosen->readings++;
}

static const char *read_lines(const struct source *source, struct chosen *first,
                              struct chosen *second, struct figures *figures)
{
    struct chosen *order[LINES_A_FIELD] = {first, second};
    if (second && second->line < first->line) {
        order[0] = second;
        order[1] = first;
    }
    const struct recording plan = {
        .first_line = order[0]->line,
        .pattern = second ? 1 | 1U << (order[1]->line - order[0]->line) : 1,
        .windows = second ? 2 : 1,
        .start = LINE_START,
        .words = (int)(source->period >> 16) - 8, // to be done before the next line's window opens
        .bin = 1,
    };
    recorder_start(source, &plan);
    for (int i = 0; i < plan.windows; i++) {
        uint32_t time;
        const char *failure = recorder_read(recorder_buffer, &time);
        if (failure)
            return failure;
        add_reading(source, order[i], recorder_buffer - LINE_START);
    }
    figures->clipped |= recorder_clipped();
    return NULL;
}

const char *figures_measure(struct source source, struct figures *figures)
{
    uint32_t start = time_ms();
    struct survey survey = {{0}, {0}};
    figures_clear(figures);
    memset(&sums, 0, sizeof sums);

    recorder_start(&source, &(struct recording){0}); // only to follow this source's scan
    int field = lines_until(&source, field_line(&source, 1, BURST_FIRST_LINE)) <
                lines_until(&source, BURST_FIRST_LINE);
    const char *failure = burst_measure(&source, field, figures);
    failure = failure ? failure : survey_field(&source, !field, &survey);
    failure = failure ? failure : survey_field(&source, field, &survey);
    failure = failure ? failure : timing_measure(&source, !field, figures);

    struct chosen chosen[MOST_CHOSEN], *next;
    int count = choose_lines(&source, &survey, chosen), readings = FEW_READINGS;
    while (!failure && time_ms() - start < MOST_MS) {
        next = next_line(&source, chosen, count, readings, NULL);
        if (next)
            failure = read_lines(&source, next, next_line(&source, chosen, count, readings, next),
                                 figures);
        else if (readings == FEW_READINGS && chosen[0].kind && sums.noise.count &&
                 noise_snr_db(&sums, &source) < NOISY_DB)
            readings = MANY_READINGS;
        else
            break;
    }
    wait_keep_up();
    if (!failure)
        elements_report(&sums, &source, figures);
    wait_keep_up();
    return failure;
}
