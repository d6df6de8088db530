// `vbi`: what each line of the selected input's field blanking carries. The slicer knows the data
// lines, and the recorder's outlines tell the test lines and the empty ones from the rest.
#include <stdio.h>

#include "core/feature.h"
#include "core/reply.h"
#include "data/data.h"
#include "data/slicer.h"
#include "input/input.h"
#include "line/recorder.h"
#include "measure/test_lines.h"

enum { LINE_TEST = SERVICE_COUNT, LINE_UNKNOWN };
enum { HALF_LINE = 23, HALF_LINE_US = 40 }; // its picture begins at 42.5 µs

static const char *const names[] = {
    [SERVICE_TELETEXT] = "teletext",
    [SERVICE_CAPTION] = "caption",
    [SERVICE_VITC] = "vitc",
    [SERVICE_WSS] = "wss",
    [SERVICE_CGMS] = "cgms",
    [SERVICE_PROTECTION] = "protection",
    [LINE_TEST] = "test",
    [LINE_UNKNOWN] = "unknown",
};

struct line_span {
    uint16_t first, count;
};

// Of each field, on 625 lines and on 525.
static const struct line_span spans[2][2] = {{{6, 18}, {319, 17}}, {{10, 12}, {273, 12}}};

static uint8_t kind_of(int16_t *outline, int line, int lines)
{
    for (int us = HALF_LINE_US; us < OUTLINE_US && line == HALF_LINE; us++)
        outline[us] = outline[us - 1];
    for (const struct test_line *test = test_lines; test < test_lines + TEST_LINE_COUNT; test++)
        if (test->lines == lines && outline_is(outline, test))
            return LINE_TEST;
    return outline_quietness(outline) == NOT_QUIET ? LINE_UNKNOWN : SERVICE_NONE;
}

static const char *survey(const struct line_span *span, int lines, uint8_t *kinds)
{
    static const struct source input = {.is_output = false};
    recorder_start(&input, &(struct recording){.first_line = span->first,
                                               .pattern = UINT32_MAX,
                                               .windows = span->count,
                                               .words = OUTLINE_US,
                                               .bin = US(1)});
    const char *error = NULL;
    for (int i = 0; i < span->count && !error; i++) {
        uint32_t time;
        error = recorder_read(recorder_buffer, &time);
        kinds[i] = kind_of(recorder_buffer, span->first + i, lines);
    }
    return error;
}

static void reply_field(const struct line_span *span, const uint8_t *kinds)
{
    for (int i = 0; i < span->count; i++) {
        char number[12];
        int service = data_on_line(span->first + i), kind = service ? service : kinds[i];
        snprintf(number, sizeof number, "%d", span->first + i);
        if (kind)
            reply_word(number, names[kind]);
    }
}

static const char *run_vbi(int count, char **words)
{
    (void)count, (void)words;
    const char *error = slicer_missing();
    if (error || (error = input_wait_lock(input_selected(), INPUT_LOCK_MS)))
        return error;
    const volatile struct input_status *status = input_status(input_selected());
    int lines = status->standard->lines, fields = 1 + status->interlaced;
    const struct line_span *span = spans[lines == 525];
    uint8_t kinds[2][DATA_LINES_A_FIELD] = {0};

    recorder_claim();
    for (int field = 0; field < fields && !error; field++)
        error = survey(&span[field], lines, kinds[field]);
    recorder_release();
    if (error || (error = input_wait_fields(2))) // some data is believed only when it comes again
        return error;

    if (reply_is_json())
        reply_group(NULL); // an object, even if every line is empty
    for (int field = 0; field < fields; field++)
        reply_field(&span[field], kinds[field]);
    return NULL;
}

static const struct command commands[] = {
    {"vbi", "", "Lists what the lines of the field blanking carry", .run = run_vbi},
    {0},
};

FEATURE(vbi) = {.stage = STAGE_TOOLS, .commands = commands};
