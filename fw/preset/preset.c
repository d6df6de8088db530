#include "preset/preset.h"

#include <stdio.h>
#include <string.h>

#include "core/change.h"
#include "core/reply.h"
#include "core/settings.h"
#include "preset/record.h"
#include "protocol/parse.h"
#include "store/show.h"

enum { MOST_SETTINGS = 96 };

// A preset's text is lines of `NAME VALUE`.
struct text {
    char bytes[RECORD_MAX_LENGTH + 1];
    size_t length, cursor;
};

static enum record_state power_up_state;

static bool append(struct text *text, const char *name, const char *value)
{
    size_t room = sizeof text->bytes - text->length;
    size_t length = (size_t)snprintf(text->bytes + text->length, room, "%s %s\n", name, value);
    text->length += length;
    return length < room;
}

const char *preset_save(int number)
{
    struct text text;
    text.length = 0;

    bool fits = true;
    const struct setting *setting;
    for (size_t i = 0; fits && (setting = setting_at(i)); i++) {
        char value[SETTING_TEXT_SIZE];
        setting_text(setting, value);
        fits = i < MOST_SETTINGS && append(&text, setting->name, value);
    }
    if (!fits || !append(&text, "show", show_text()))
        return "the settings are too many for a preset";
    return record_write(number, text.bytes);
}

static void split_lines(struct text *text)
{
    char *end = text->bytes;
    for (; *end; end++)
        if (*end == '\n')
            *end = '\0';
    text->length = (size_t)(end - text->bytes);
    text->cursor = 0;
}

// The value of `name`, or NULL. The search goes on from the last, so a preset of this release
// is read in one pass, which power-up has time for.
static const char *look_up(struct text *text, const char *name)
{
    size_t length = strlen(name);
    size_t first = text->cursor;
    do {
        const char *line = text->bytes + text->cursor;
        bool found = strncmp(line, name, length) == 0 && line[length] == ' ';
        size_t skipped = found ? length : 0;
        text->cursor += skipped + strlen(line + skipped) + 1;
        if (text->cursor >= text->length)
            text->cursor = 0;
        if (found)
            return line + length + 1;
    } while (text->cursor != first);
    return NULL;
}

static void tell_refusal(const char *name, const char *refusal)
{
    if (refusal)
        printf("%s takes its default: %s\n", name, refusal);
}

static int32_t saved_value(struct text *text, const struct setting *setting)
{
    int32_t value = setting->initial;
    const char *saved = look_up(text, setting->name);
    if (saved)
        tell_refusal(setting->name, setting_parse(setting, saved, &value));
    return value;
}

// At power-up everything has just been given its default, so only the differences are applied.
static void apply_setting(const struct setting *setting, int32_t value, bool power_up)
{
    if (power_up && value == setting->initial)
        return;
    const char *refusal = setting_set(setting, value);
    tell_refusal(setting->name, refusal);
    if (refusal)
        setting_set(setting, setting->initial);
}

static void apply_show(const char *saved)
{
    const char *refusal = saved ? show_set_text(saved) : NULL;
    tell_refusal("show", refusal);
    if (!saved || refusal)
        show_set(SHOW_LIVE);
}

// Reading the text takes milliseconds, so all of it is read before anything changes.
static void apply(struct text *text, bool power_up)
{
    struct {
        const struct setting *setting;
        int32_t value;
    } saved[MOST_SETTINGS];
    size_t count = 0;
    split_lines(text);
    for (const struct feature *const *feature = features(); *feature; feature++)
        for (const struct setting *row = (*feature)->settings;
             row && row->name && count < MOST_SETTINGS; row++) {
            saved[count].setting = row;
            saved[count++].value = saved_value(text, row);
        }
    const char *show = look_up(text, "show");

    change_begin();
    for (size_t i = 0; i < count; i++)
        apply_setting(saved[i].setting, saved[i].value, power_up);
    apply_show(show);
    change_commit();
}

static enum record_state load(int number, bool power_up)
{
    struct text text;
    enum record_state state = record_read(number, text.bytes);
    if (state == RECORD_GOOD)
        apply(&text, power_up);
    else if (state == RECORD_DAMAGED && !power_up)
        features_defaults();
    return state;
}

static const char *explain(int number, enum record_state state)
{
    static const char *const faults[] = {
        [RECORD_EMPTY] = "is empty",
        [RECORD_DAMAGED] = "is damaged, so the defaults are in force",
        [RECORD_TOO_NEW] = "has the format of a later release",
    };
    return state == RECORD_GOOD ? NULL : reason("preset %d %s", number, faults[state]);
}

void preset_power_up(void)
{
    power_up_state = load(0, true);
    if (preset_failed_at_power_up())
        printf("%s\n", explain(0, power_up_state));
}

bool preset_failed_at_power_up(void)
{
    return power_up_state == RECORD_DAMAGED || power_up_state == RECORD_TOO_NEW;
}

static const char *get_state(int which)
{
    static const char *const names[] = {
        [RECORD_GOOD] = "loaded",
        [RECORD_EMPTY] = "empty",
        [RECORD_DAMAGED] = "damaged",
        [RECORD_TOO_NEW] = "too-new",
    };
    (void)which;
    reply_word(NULL, names[power_up_state]);
    return NULL;
}

static const char *run_preset(int count, char **words)
{
    (void)count;
    bool save = strcmp(words[0], "save") == 0;
    if (!save && strcmp(words[0], "load") != 0)
        return reason("preset takes save or load, not '%s'", words[0]);

    int32_t number;
    const char *refusal = parse_integer(words[1], "the preset", 0, RECORD_COUNT - 1, &number);
    if (refusal)
        return refusal;
    return save ? preset_save(number) : explain(number, load(number, false));
}

static const struct reading readings[] = {
    {"status.preset", "What power-up found in preset 0", get_state, 0},
    {0},
};

static const struct command commands[] = {
    {"preset", "save|load N", "Keeps every setting in flash; 0 loads at power-up", 2, 2,
     run_preset},
    {0},
};

FEATURE(preset) = {
    .stage = STAGE_PRESET,
    .readings = readings,
    .commands = commands,
    .start = preset_power_up,
};
