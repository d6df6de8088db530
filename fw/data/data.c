// Takes each field's lines from the slicer, keeps what they say, and passes them on to the host.
#include "data/data.h"

#include <stdio.h>
#include <string.h>

#include "core/feature.h"
#include "core/uart.h"
#include "core/wait.h"
#include "data/services.h"
#include "input/input.h"
#include "protocol/parse.h"

enum { MEMORY_FIELDS = 20, LEAST_PROTECTED_LINES = 3, MOST_FIELDS = 100000000 };
enum { LINE_SLOTS = 64 };

struct sighting {
    uint32_t until; // a count of fields
    uint32_t value;
};

static struct {
    struct sighting services[SERVICE_COUNT];
    uint32_t line_until[LINE_SLOTS];
    uint8_t line_service[LINE_SLOTS];
    uint32_t last_cgms; // and 1, since its six bits of CRC are believed only if it comes twice
    bool was_protected;
    bool mixed; // the next field may be partly another input's
} seen;

static enum input_id source;
static enum telling telling;
static uint32_t fields_to_tell;

static uint32_t now(void)
{
    return input_status(INPUT_A)->fields;
}

static bool lasts(uint32_t until)
{
    return until - now() - 1 < MEMORY_FIELDS;
}

// Field 1's data lines are below 32, and no two of field 2's are 32 apart.
static unsigned slot_of(int line)
{
    return (unsigned)line % 32 + (line >= 32 ? 32 : 0);
}

enum service data_on_line(int line)
{
    unsigned slot = slot_of(line);
    return lasts(seen.line_until[slot]) ? seen.line_service[slot] : SERVICE_NONE;
}

bool data_value(enum service service, uint32_t *value)
{
    *value = seen.services[service].value;
    return lasts(seen.services[service].until) && source == input_selected();
}

static void note(int line, enum service service, uint32_t value)
{
    unsigned slot = slot_of(line);
    seen.services[service].value = value;
    seen.services[service].until = seen.line_until[slot] = now() + MEMORY_FIELDS;
    seen.line_service[slot] = (uint8_t)service;
}

static void note_false_syncs(int last_line, uint32_t lines)
{
    uint32_t rest = lines;
    for (int i = 1; i < LEAST_PROTECTED_LINES; i++)
        rest &= rest - 1;
    for (int line = last_line; rest && seen.was_protected && lines; line--, lines >>= 1)
        if (lines & 1)
            note(line, SERVICE_PROTECTION, 0);
    seen.was_protected = rest;
}

// Returns whether the host wants it. Teletext and captions go with their errors, once it is known
// that the signal has them.
static bool take_line(const struct sliced_line *sliced, struct slice *slice)
{
    enum service service = sliced->service;
    bool good = service_decode(sliced, slice);
    if (good && service == SERVICE_CGMS) {
        good = seen.last_cgms == slice->value + 1;
        seen.last_cgms = slice->value + 1;
    }
    if (good)
        note(sliced->line, service, slice->value);
    return service == SERVICE_VITC ? good
                                   : service < SERVICE_VITC && lasts(seen.services[service].until);
}

static void tell_of_slice(const struct slice *slice)
{
    static const char digits[] = "0123456789abcdef";
    fputs(SLICE_LINE " ", stdout);
    const uint8_t *byte = (const uint8_t *)slice;
    for (const uint8_t *end = byte + slice_size(slice); byte < end; byte++) {
        uart_put((uint8_t)digits[*byte >> 4]);
        uart_put((uint8_t)digits[*byte & 15]);
    }
    putchar('\n');
}

static void take_field(void)
{
    uint64_t time = telling ? time_clocks() : 0;
    struct sliced_line sliced;
    bool tells = telling == TELL_EVERY_FIELD;
    for (struct slice slice; slicer_read(&sliced), sliced.service;)
        if (!seen.mixed && take_line(&sliced, &slice) && telling) {
            tell_of_slice(&slice);
            tells = true;
        }
    note_false_syncs(sliced.line, sliced.false_syncs);
    seen.mixed = false;

    if (tells || (telling && sliced.after_loss))
        printf(FIELD_LINE " %lu %lu %d %d\n", (unsigned long)(time >> 32),
               (unsigned long)(uint32_t)time, sliced.line, sliced.after_loss);
    if (telling == TELL_EVERY_FIELD && --fields_to_tell == 0)
        telling = TELL_NOTHING;
}

static void poll(void)
{
    if (source != input_selected()) {
        memset(&seen, 0, sizeof seen);
        seen.mixed = true;
        source = input_selected();
    }
    while (slicer_has_line())
        take_field();
}

void data_tell(enum telling what)
{
    telling = what;
}

// Lock comes within a field blanking, whose lines are then incomplete, so that one is skipped.
static const char *run_slices(int count, char **words)
{
    (void)count;
    int32_t fields;
    const char *error = slicer_missing();
    if (error ||
        (error = parse_integer(words[0], "the count of fields", 1, MOST_FIELDS, &fields)) ||
        (error = input_wait_lock(input_selected(), INPUT_LOCK_MS)) || (error = wait_ms(2)))
        return error;
    fields_to_tell = (uint32_t)fields;
    for (telling = TELL_EVERY_FIELD; telling && !error;)
        error = wait_event();
    telling = TELL_NOTHING;
    return error;
}

static const struct command commands[] = {
    {"slices", "FIELDS", .min_words = 1, .max_words = 1, .run = run_slices},
    {0},
};

FEATURE(data) = {
    .stage = STAGE_ROUTE,
    .commands = commands,
    .start = HAS_DATA ? slicer_start : NULL,
    .poll = HAS_DATA ? poll : NULL,
    .defaults = HAS_DATA ? slicer_start : NULL,
};
