#include "core/values.h"

#include <stdio.h>
#include <string.h>

#include "core/reply.h"
#include "core/settings.h"
#include "protocol/parse.h"
#include "protocol/register_map.h"
#include "protocol/suggest.h"

static const struct reading *reading_find(const char *name)
{
    for (const struct feature *const *f = features(); *f; f++)
        for (const struct reading *reading = (*f)->readings; reading && reading->name; reading++)
            if (same_name(reading->name, name))
                return reading;
    return NULL;
}

static const struct family *family_find(const char *name)
{
    for (const struct feature *const *f = features(); *f; f++) {
        const struct family *family = (*f)->family;
        if (family && strncmp(name, family->prefix, strlen(family->prefix)) == 0)
            return family;
    }
    return NULL;
}

static const char *unknown_name(const char *name)
{
    struct register_part part;
    if (!register_find(name, &part) && part.name)
        return reason("unknown name '%s'; did you mean " REGISTER_PREFIX "%s?", name, name);

    struct suggestion suggestion = {.typed = name};
    for (const struct feature *const *f = features(); *f; f++) {
        for (const struct setting *setting = (*f)->settings; setting && setting->name; setting++)
            suggest_consider(&suggestion, setting->name);
        for (const struct reading *reading = (*f)->readings; reading && reading->name; reading++)
            suggest_consider(&suggestion, reading->name);
    }
    return suggest_reason(&suggestion, "name", "try 'list' or 'help status'");
}

const char *value_reply(const char *name)
{
    const struct family *family = family_find(name);
    if (family)
        return family->get(name);
    const struct setting *setting = setting_find(name);
    if (setting) {
        setting_reply(setting, NULL);
        return NULL;
    }
    const struct reading *reading = reading_find(name);
    return reading ? reading->get(reading->which) : unknown_name(name);
}

const char *value_set(const char *name, const char *text)
{
    const struct setting *setting = setting_find(name);
    if (setting)
        return setting_set_text(setting, text);
    const struct family *family = family_find(name);
    if (family)
        return family->set(name, text);
    return reading_find(name) ? reason("%s is read-only", name) : unknown_name(name);
}

static const char *read_whole(const char *name, struct value *value)
{
    struct reply_copy copy;
    reply_divert(&copy, value->text, sizeof value->text);
    const char *error = value_reply(name);
    reply_restore();

    value->kind = copy.kind;
    value->text[copy.value_length] = '\0';
    snprintf(value->unit, sizeof value->unit, "%s", copy.unit ? copy.unit : "");
    return error;
}

static const char *pick(const char *list, int64_t index, struct value *value)
{
    if (value->kind != VALUE_LIST)
        return value->kind == VALUE_NULL ? NULL : reason("%s is not a list", list);
    int count = 0;
    for (const char *item = value->text; *item; count++) {
        size_t length = strcspn(item, " ");
        if (count == index) {
            memmove(value->text, item, length);
            value->text[length] = '\0';
            value->kind = VALUE_NUMBER;
            return NULL;
        }
        item += length + (item[length] == ' ');
    }
    return reason("%s has %d figures, counted from 0", list, count);
}

const char *value_read(const char *name, struct value *value)
{
    const char *dot = strrchr(name, '.');
    if (!dot || !dot[1] || dot[1 + strspn(dot + 1, "0123456789")])
        return read_whole(name, value);

    char list[REGISTER_NAME_SIZE];
    int64_t index = 0;
    snprintf(list, sizeof list, "%.*s", (int)(dot - name), name);
    parse_number(dot + 1, 0, &index);
    const char *error = read_whole(list, value);
    return error ? error : pick(list, index, value);
}
