#include "lib/commands/values.h"

#include <stdlib.h>
#include <string.h>

#include "lib/link/firmware.h"
#include "util/failure.h"
#include "util/memory.h"

static const char DIGITS[] = "0123456789";

// Where the name ends and its index, if any, begins.
static const char *index_of(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && dot[1] && !dot[1 + strspn(dot + 1, DIGITS)] ? dot : name + strlen(name);
}

const char *value_get(const char *name, json_t **value)
{
    const char *index = index_of(name);
    int length = (int)(index - name);
    const char *why = firmware_ask(value, "get %.*s", length, name);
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

const char *value_unit(const char *name, char unit[UNIT_SIZE], int *decimals)
{
    struct printed printed = {unit, 0};
    unit[0] = '\0';
    char *command = text_printf("get %.*s", (int)(index_of(name) - name), name);
    const char *why = firmware_tell(command, take_unit, &printed);
    free(command);
    *decimals = printed.decimals;
    return why;
}

char *value_text(const json_t *value)
{
    if (json_is_string(value))
        return text_printf("%s", json_string_value(value));
    if (json_is_number(value))
        return text_printf("%.15g", json_number_value(value));
    if (!json_is_array(value))
        return text_printf("%s", json_is_true(value)    ? "true"
                                 : json_is_false(value) ? "false"
                                                        : "null");

    char *text = text_printf("%s", "");
    for (size_t i = 0; i < json_array_size(value); i++) {
        char *item = value_text(json_array_get(value, i));
        char *longer = text_printf("%s%s%s", text, i ? " " : "", item);
        free(item);
        free(text);
        text = longer;
    }
    return text;
}
