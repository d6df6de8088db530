#include "control/control.h"

#include <stdio.h>

#include "core/change.h"
#include "core/hardware.h"
#include "core/settings.h"
#include "input/input.h"
#include "protocol/parse.h"

enum { WORDS_IN_PAGE = CONTROL_SHUTTER / 4 + 1 };

#define SIZE (CONTROL_RESOLUTION_WIDTH | CONTROL_RESOLUTION_HEIGHT)

// Each field holds its setting's value unchanged, except `capture.mode`, which has two fields.
static const struct link {
    const char *setting;
    uint32_t offset, mask;
} links[] = {
    {"capture.mode", CONTROL_RESOLUTION, SIZE},
    {"capture.colour", CONTROL_RESOLUTION, CONTROL_RESOLUTION_COLOUR},
    {"line.number", CONTROL_LINE, CONTROL_LINE_NUMBER},
    {"proc.gain", CONTROL_GAIN, CONTROL_GAIN_VIDEO},
    {"proc.luma", CONTROL_BALANCE, CONTROL_BALANCE_LUMA},
    {"proc.chroma", CONTROL_BALANCE, CONTROL_BALANCE_CHROMA},
    {"stereo.mode", CONTROL_SHUTTER, CONTROL_SHUTTER_MODE},
    {"stereo.swap", CONTROL_SHUTTER, CONTROL_SHUTTER_SWAP},
};

static const struct setting *settings[COUNT(links)];
static uint32_t size; // those bits of `resolution`. In native mode, one of the two may be set
static bool refused;

// Nobody else writes the page until `change_commit`, whose event has it written and let go.
static void claim(void)
{
    change_begin();
    reg_write(REG_CONTROL_CLAIM, CONTROL_CLAIM_HELD);
}

static uint32_t word_of_settings(uint32_t offset)
{
    uint32_t word = 0;
    for (size_t i = 0; i < COUNT(links); i++)
        if (links[i].offset == offset)
            word |= links[i].mask == SIZE ? size : FIELD_PUT(links[i].mask, *settings[i]->value);
    return word;
}

static const char *parse_size(const struct setting *mode, uint32_t width, uint32_t height,
                              int32_t *value)
{
    char text[NUMBER_TEXT_SIZE];
    snprintf(text, sizeof text, "%dx%d", (int)width, (int)height);
    return setting_parse(mode, text, value);
}

static const char *mode_of_word(const struct setting *mode, uint32_t word, int32_t *value)
{
    enum { ANY_GOOD_SIZE = 256 };
    uint32_t width = FIELD_GET(CONTROL_RESOLUTION_WIDTH, word);
    uint32_t height = FIELD_GET(CONTROL_RESOLUTION_HEIGHT, word);
    if (width && height)
        return parse_size(mode, width, height, value);
    // A size that no other could go with is refused now, and not when the other comes.
    if (parse_size(mode, width ? width : ANY_GOOD_SIZE, height ? height : ANY_GOOD_SIZE, value))
        return parse_size(mode, width, height, value);
    return setting_parse(mode, "native", value);
}

// Sets all of the word's settings, or none.
static const char *take_word(uint32_t offset, uint32_t word)
{
    int32_t values[COUNT(links)] = {0};
    for (size_t i = 0; i < COUNT(links); i++) {
        if (links[i].offset != offset)
            continue;
        values[i] = (int32_t)FIELD_GET(links[i].mask, word);
        const char *error =
            links[i].mask == SIZE ? mode_of_word(settings[i], word, &values[i]) : NULL;
        if (error || (error = setting_refuse(settings[i], values[i])))
            return error;
    }
    for (size_t i = 0; i < COUNT(links); i++)
        if (links[i].offset == offset)
            setting_set(settings[i], values[i]);
    if (offset == CONTROL_RESOLUTION)
        size = word & SIZE;
    return NULL;
}

static void take_pending(void)
{
    uint32_t pending = reg_read(REG_CONTROL_PENDING), failed = 0;
    if (!pending)
        return;
    for (uint32_t i = 0; i < WORDS_IN_PAGE; i++)
        if (FIELD_GET(CONTROL_PENDING_MARKED, pending) & 1U << i &&
            take_word(4 * i, reg_read(PAGE_CONTROL + 4 * i)))
            failed |= 1U << i;
    refused = failed & FIELD_GET(CONTROL_PENDING_LATEST, pending);
    reg_write(REG_CONTROL_CLAIM, CONTROL_CLAIM_HELD | CONTROL_CLAIM_TAKEN);
}

void control_take_writes(void)
{
    if (!reg_read(REG_CONTROL_PENDING))
        return;
    claim();
    take_pending();
    change_commit();
}

bool control_has(uint32_t address)
{
    return address - PAGE_CONTROL < 4 * WORDS_IN_PAGE;
}

const char *control_write(uint32_t address, uint32_t mask, uint32_t bits)
{
    uint32_t offset = address - PAGE_CONTROL;
    claim();
    take_pending();
    const char *error = take_word(offset, (word_of_settings(offset) & ~mask) | bits);
    refused = error;
    change_commit();
    return error;
}

static void follow_mode(const struct setting *setting)
{
    if (setting != settings[0])
        return;
    char text[SETTING_TEXT_SIZE];
    int64_t width = 0, height = 0;
    setting_text(setting, text);
    const char *cross = parse_number(text, 0, &width);
    if (cross)
        parse_number(cross + 1, 0, &height);
    size =
        FIELD_PUT(CONTROL_RESOLUTION_WIDTH, width) | FIELD_PUT(CONTROL_RESOLUTION_HEIGHT, height);
}

static void show_state(uint32_t events)
{
    const volatile struct input_status *input = input_status(input_selected());
    reg_write(REG_CONTROL_REPORT, FIELD_PUT(CONTROL_STATUS_LOCK, input->locked) |
                                      FIELD_PUT(CONTROL_STATUS_COLOUR, input->colour) |
                                      FIELD_PUT(CONTROL_STATUS_REFUSED, refused));
    if (!(events & EVENT_CHANGE))
        return;

    reg_write(REG_CONTROL_CLAIM, CONTROL_CLAIM_HELD);
    uint32_t pending = FIELD_GET(CONTROL_PENDING_MARKED, reg_read(REG_CONTROL_PENDING));
    for (uint32_t i = 0; i < WORDS_IN_PAGE; i++)
        if (!(pending & 1U << i))
            reg_write(PAGE_CONTROL + 4 * i, word_of_settings(4 * i));
    reg_write(REG_CONTROL_CLAIM, 0);
}

static void defaults(void)
{
    follow_mode(settings[0]);
}

static void start(void)
{
    for (size_t i = 0; i < COUNT(links); i++)
        settings[i] = setting_find(links[i].setting);
    defaults();
}

FEATURE(control) = {
    .stage = STAGE_APP,
    .start = start,
    .events = EVENT_CHANGE | EVENT_INPUT_A | EVENT_INPUT_B | EVENT_TICK,
    .interrupt = show_state,
    .poll = control_take_writes,
    .was_set = follow_mode,
    .defaults = defaults,
};
