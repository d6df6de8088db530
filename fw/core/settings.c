#include "core/settings.h"

#include <stdio.h>
#include <string.h>

#include "core/change.h"
#include "core/reply.h"
#include "protocol/parse.h"

const struct setting *setting_at(size_t index)
{
    for (const struct feature *const *f = features(); *f; f++)
        for (const struct setting *setting = (*f)->settings; setting && setting->name; setting++)
            if (index-- == 0)
                return setting;
    return NULL;
}

const struct setting *setting_find(const char *name)
{
    for (const struct feature *const *f = features(); *f; f++)
        for (const struct setting *setting = (*f)->settings; setting && setting->name; setting++)
            if (same_name(setting->name, name))
                return setting;
    return NULL;
}

static bool is_number(const struct setting *setting)
{
    return setting->min < setting->max && !setting->parse;
}

static int32_t word_count(const struct setting *setting)
{
    int32_t count = 0;
    while (setting->words && setting->words[count])
        count++;
    return count;
}

static bool is_switch(const struct setting *setting)
{
    return word_count(setting) == 2 &&
           (strcmp(setting->words[0], "on") == 0 || strcmp(setting->words[1], "on") == 0);
}

void setting_text(const struct setting *setting, char text[SETTING_TEXT_SIZE])
{
    int32_t value = *setting->value;
    if (setting->format)
        setting->format(text, SETTING_TEXT_SIZE, value);
    else if (is_number(setting) && value != SETTING_WORD)
        format_short(text, value, setting->decimals);
    else
        snprintf(text, SETTING_TEXT_SIZE, "%s", setting->words[is_number(setting) ? 0 : value]);
}

static void append(char text[SETTING_TEXT_SIZE], const char *gap, const char *more)
{
    size_t length = strlen(text);
    snprintf(text + length, SETTING_TEXT_SIZE - length, "%s%s", length ? gap : "", more);
}

void setting_range_text(const struct setting *setting, char text[SETTING_TEXT_SIZE])
{
    char number[NUMBER_TEXT_SIZE];
    int32_t words = word_count(setting);
    text[0] = '\0';
    for (int32_t i = 0; i < words; i++)
        append(text, i == words - 1 ? " or " : ", ", setting->words[i]);
    if (is_number(setting)) {
        append(text, ", or ", format_short(number, setting->min, setting->decimals));
        append(text, " to ", format_short(number, setting->max, setting->decimals));
    }
    if (setting->unit && *setting->unit)
        append(text, " ", setting->unit);
}

void setting_reply(const struct setting *setting, const char *name)
{
    int32_t value = *setting->value;
    if (is_number(setting) && value != SETTING_WORD) {
        int decimals = setting->decimals;
        for (; decimals > 0 && value % 10 == 0; decimals--)
            value /= 10;
        reply_number(name, value, decimals, setting->unit);
        return;
    }
    char text[SETTING_TEXT_SIZE];
    setting_text(setting, text);
    if (is_switch(setting))
        reply_on_off(name, strcmp(text, "on") == 0);
    else
        reply_word(name, text);
}

static const char *out_of_range(const struct setting *setting, const char *given)
{
    char range[SETTING_TEXT_SIZE];
    setting_range_text(setting, range);
    return reason("%s takes %s, not '%.40s'", setting->name, range, given);
}

static bool in_range(const struct setting *setting, int64_t value)
{
    if (is_number(setting))
        return value >= setting->min && value <= setting->max;
    return setting->parse || (value >= 0 && value < word_count(setting));
}

const char *setting_refuse(const struct setting *setting, int32_t value)
{
    bool is_word = value == SETTING_WORD && is_number(setting) && setting->words;
    if (!is_word && !in_range(setting, value)) {
        char text[NUMBER_TEXT_SIZE];
        return out_of_range(setting, format_short(text, value, setting->decimals));
    }
    return setting->refuse ? setting->refuse(value) : NULL;
}

const char *setting_set(const struct setting *setting, int32_t value)
{
    const char *refusal = setting_refuse(setting, value);
    if (refusal)
        return refusal;

    change_begin();
    *setting->value = value;
    if (setting->apply)
        setting->apply();
    features_was_set(setting);
    change_commit();
    return NULL;
}

static bool parse_value(const struct setting *setting, const char *text, int32_t *value)
{
    if (setting->parse)
        return setting->parse(text, value);

    bool on;
    const char *word = !is_switch(setting) || !parse_boolean(text, &on) ? text : on ? "on" : "off";
    for (int32_t i = 0; i < word_count(setting); i++) {
        if (strcmp(setting->words[i], word) == 0) {
            *value = is_number(setting) ? SETTING_WORD : i;
            return true;
        }
    }

    // A count, such as a line number, has no unit and is never rounded.
    int64_t number;
    if (!is_number(setting) || (!setting->unit && !setting->decimals && strchr(text, '.')) ||
        !parse_quantity(text, setting->unit, setting->decimals, &number) ||
        !in_range(setting, number))
        return false;
    *value = (int32_t)number;
    return true;
}

const char *setting_parse(const struct setting *setting, const char *text, int32_t *value)
{
    int32_t parsed;
    if (!parse_value(setting, text, &parsed))
        return out_of_range(setting, text);
    *value = parsed;
    return NULL;
}

const char *setting_set_text(const struct setting *setting, const char *text)
{
    int32_t value = 0;
    const char *error = setting_parse(setting, text, &value);
    return error ? error : setting_set(setting, value);
}
