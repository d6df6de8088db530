// The order of a measurement: the hum of one field and the bursts of the next, a survey of the
// blanking of two for test lines, and a field each to look for bars, to time the lines and to time
// their blanking. Then the lines that were found are recorded whole, two to a field, until each has
// been read often enough.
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
    FEW_BAR_PAIRS = 2,
    MANY_BAR_PAIRS = 4,
    NOISY_DB = 58,
    MOST_MS = 660,    // from the start, after which no more readings are begun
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

// The last line of each recording is worked on only when the next recording has been started, or
// the work would often run past that one's lines.
struct reader {
    const struct source *source;
    struct figures *figures;
    struct chosen in_buffer; // its line is 0 if none is waiting
};

static struct sums sums IN_SDRAM;

// Lines from now until this one comes, given a little notice.
static int lines_until(const struct source *source, int line)
{
    return (line - recorder_scan_line() - NOTICE_LINES + 2 * source->lines) % source->lines;
}

// The field in which this line of field 1, or its partner, comes next.
static int sooner_field(const struct source *source, int line)
{
    return lines_until(source, field_line(source, 1, line)) < lines_until(source, line);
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
            found |= fresh;
        }
    }
    // The quiet lines of two fields that are both full share their readings.
    int in_field[2] = {0, 0};
    for (int i = 0; i < count; i++)
        in_field[chosen[i].line > source->standard->lines / 2]++;
    const int16_t *quiet = survey->quiet_line;
    bool two = quiet[0] && quiet[1] && quiet[0] != quiet[1];
    for (int field = 0; field < 2; field++) {
        bool full = two && in_field[field] >= LINES_A_FIELD;
        bool needless = two ? full && in_field[!field] < LINES_A_FIELD : field && quiet[0];
        if (quiet[field] && !needless)
            chosen[count++] =
                (struct chosen){quiet[field], NULL, ELEMENT_QUIET, full ? FEW_READINGS / 2 : 0};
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
static void add_reading(struct reader *reader)
{
    const struct chosen *chosen = &reader->in_buffer;
    if (!chosen->line)
        return;
    struct recorded_line line = {
        .source = reader->source, .number = chosen->line, .samples = recorder_buffer - LINE_START};
    int16_t outline[OUTLINE_US];
    outline_take(outline, line.samples);
    if (chosen->kind
            ? outline_is(outline, chosen->kind)
            : chosen->elements != ELEMENT_QUIET || outline_quietness(outline) != NOT_QUIET) {
        line.kind = chosen->kind;
        line.elements = chosen->elements;
    }
    elements_add(&sums, &line);
    reader->in_buffer.line = 0;
}

static const char *read_lines(struct reader *reader, struct chosen *first, struct chosen *second)
{
    struct chosen *order[LINES_A_FIELD] = {first, second};
    if (second && second->line < first->line) {
        order[0] = second;
        order[1] = first;
    }
    // A window reaches the end of the picture, unless it must be done before the next line's opens.
    int apart = second ? order[1]->line - order[0]->line : 0;
    const struct recording plan = {
        .first_line = order[0]->line,
        .pattern = 1 | 1U << apart,
        .windows = second ? 2 : 1,
        .start = LINE_START,
        .words = (int)(reader->source->period >> 16) + (apart == 1 ? -8 : 8),
        .bin = 1,
    };
    recorder_start(reader->source, &plan);
    for (int i = 0; i < plan.windows; i++) {
        uint32_t time;
        add_reading(reader);
        const char *failure = recorder_read(recorder_buffer, &time);
        if (failure)
            return failure;
        order[i]->readings++;
        reader->in_buffer = *order[i];
    }
    reader->figures->clipped |= recorder_clipped();
    return NULL;
}

static bool is_noisy(const struct source *source)
{
    return sums.noise.count && noise_snr_db(&sums, source, false) < NOISY_DB;
}

static const char *read_test_lines(struct reader *reader, const struct survey *survey,
                                   uint32_t start_ms)
{
    const struct source *source = reader->source;
    const char *failure = NULL;
    struct chosen chosen[MOST_CHOSEN];
    int count = choose_lines(source, survey, chosen), readings = FEW_READINGS;
    while (!failure && time_ms() - start_ms < MOST_MS) {
        struct chosen *next = next_line(source, chosen, count, readings, NULL);
        if (next)
            failure = read_lines(reader, next, next_line(source, chosen, count, readings, next));
        else if (readings == FEW_READINGS && chosen[0].kind && is_noisy(source))
            readings = MANY_READINGS;
        else
            break;
    }
    return failure;
}

// Two lines an odd number apart, so that PAL has one with +V.
static const char *read_bars(struct reader *reader)
{
    const struct source *source = reader->source;
    const char *failure = NULL;
    int field = sooner_field(source, sums.bars.line);
    for (int pairs = is_noisy(source) ? MANY_BAR_PAIRS : FEW_BAR_PAIRS; !failure && pairs--;
         field = !field) {
        struct chosen first = {.line = field_line(source, field, sums.bars.line),
                               .elements = ELEMENT_COLOUR_BARS},
                      second = first;
        second.line += 3;
        failure = read_lines(reader, &first, &second);
    }
    return failure;
}

const char *figures_measure(struct source source, struct figures *figures)
{
    uint32_t start = time_ms();
    struct survey survey = {{0}, {0}};
    figures_clear(figures);
    memset(&sums, 0, sizeof sums);

    recorder_start(&source, &(struct recording){0}); // only to follow this source's scan
    int first_line = test_system(source.standard)->first_line;
    int field = sooner_field(&source, first_line);
    const char *failure = hum_measure(&source, field, figures);
    failure = failure ? failure : burst_measure(&source, !field, figures);
    field = sooner_field(&source, first_line);
    failure = failure ? failure : survey_field(&source, field, &survey);
    failure = failure ? failure : survey_field(&source, !field, &survey);
    failure = failure ? failure : bars_find(&source, field, &sums);
    failure = failure ? failure : timing_measure(&source, !field, figures);
    field = sooner_field(&source, BLANKING_FIRST_LINE);
    failure = failure ? failure : blanking_measure(&source, field, &sums, figures);

    struct reader reader = {.source = &source, .figures = figures};
    failure = failure ? failure : read_test_lines(&reader, &survey, start);
    failure = failure || !sums.bars.layout ? failure : read_bars(&reader);
    wait_keep_up();
    if (!failure) {
        add_reading(&reader);
        wait_keep_up();
        elements_report(&sums, &source, figures);
    }
    wait_keep_up();
    return failure;
}
