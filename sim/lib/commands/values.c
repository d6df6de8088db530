#include "lib/commands/values.h"

#include <stdlib.h>
#include <string.h>

#include "lib/link/firmware.h"
#include "util/failure.h"

static const char DIGITS[] = "0123456789";

// Where the name ends and its index, if any, begins.
static const char *index_of(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && dot[1] && !dot[1 + strspn(dot + 1, DIGITS)] ? dot : name + strlen(name);
}

const char *value_get(struct backporch *backporch, const char *name, json_t **value)
{
    const char *index = index_of(name);
    int length = (int)(index - name);
    const char *why = firmware_ask(&backporch->link, value, "get %.*s", length, name);
    if (why || !*index || json_is_null(*value))
        return why;

    json_t *list = *value;
    *value = json_incref(json_array_get(list, strtoul(index + 1, NULL, 10)));
    if (!*value)
        why = json_is_array(list) ? failure("%.*s has %zu figures, counted from 0", length, name,
                                            json_array_size(list))
                                  : failure("%.*s is not a list", length, name);
    json_decref(list);
    return why;
}

struct printed {
    char *unit;
    int decimals;
};

static const char *take_unit(const char *line, void *context)
{
    struct printed *printed = context;
    const char *point = strchr(line, '.');
    printed->decimals = point ? (int)strspn(point + 1, DIGITS) : 0;
    snprintf(printed->unit, UNIT_SIZE, "%s", line + strspn(line, "0123456789.- "));
    return NULL;
}

const char *value_unit(struct backporch *backporch, const char *name, char unit[UNIT_SIZE],
                       int *decimals)
{
    struct printed printed = {unit, 0};
    unit[0] = '\0';
    char command[FIRMWARE_LINE_BYTES + 1];
    snprintf(command, sizeof command, "get %.*s", (int)(index_of(name) - name), name);
    const char *why = firmware_tell(&backporch->link, command, take_unit, &printed);
    *decimals = printed.decimals;
    return why;
}

static size_t put_single(char *text, size_t size, const char *before, const json_t *value)
{
    if (json_is_number(value))
        snprintf(text, size, "%s%.15g", before, json_number_value(value));
    else
        snprintf(text, size, "%s%s", before,
                 json_is_string(value)  ? json_string_value(value)
                 : json_is_true(value)  ? "true"
                 : json_is_false(value) ? "false"
                                        : "null");
    return strlen(text);
}

const char *value_text(char text[VALUE_SIZE], const json_t *value)
{
    if (json_is_string(value))
        return json_string_value(value);
    text[0] = '\0';
    if (!json_is_array(value))
        put_single(text, VALUE_SIZE, "", value);
    for (size_t i = 0, used = 0; i < json_array_size(value); i++)
        used += put_single(text + used, VALUE_SIZE - used, i ? " " : "", json_array_get(value, i));
    return text;
}
