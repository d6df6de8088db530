// The values, commands and registers of backporch.h: all that the console reaches.
#include <limits.h>
#include <stdarg.h>
#include <string.h>

#include "app/app.h"
#include "backporch.h"
#include "control/bus.h"
#include "control/control.h"
#include "core/command.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "core/settings.h"
#include "core/values.h"
#include "protocol/parse.h"

enum { MOST_DECIMALS = 9 };

bp_error bp_set(const char *name, const char *value)
{
    control_take_writes(); // the app may have written the page through a pointer
    return value_set(name, value);
}

bp_error bp_set_number(const char *name, int value)
{
    char text[NUMBER_TEXT_SIZE];
    return bp_set(name, format_number(text, value, 0));
}

static bp_error read_value(const char *name, struct value *value)
{
    control_take_writes();
    return value_read(name, value);
}

bp_error bp_get(const char *name, char *value, size_t size)
{
    struct value found;
    bp_error error = read_value(name, &found);
    if (error)
        return error;

    size_t needed = strlen(found.text) + 1;
    if (needed > size)
        return reason("the value of %s needs %d bytes", name, (int)needed);
    memcpy(value, found.text, needed);
    return NULL;
}

bp_error bp_get_scaled(const char *name, int decimals, int *value)
{
    if (decimals < 0 || decimals > MOST_DECIMALS)
        return reason("the decimals must be 0 to %d, not %d", MOST_DECIMALS, decimals);
    struct value found;
    bp_error error = read_value(name, &found);
    if (error)
        return error;

    bool on;
    int64_t number;
    const char *text = found.text;
    if (found.kind == VALUE_BOOLEAN && parse_boolean(text, &on))
        text = on ? "1" : "0";
    const char *rest = parse_number(text, decimals, &number);
    if (!rest || *rest)
        return reason("%s is %s, which is not a number", name, text);
    if (number < INT_MIN || number > INT_MAX)
        return reason("%s is %s, which is too much for an int", name, text);
    *value = (int)number;
    return NULL;
}

bp_error bp_get_number(const char *name, int *value)
{
    return bp_get_scaled(name, 0, value);
}

// `app_field` runs in the middle of some other command, which only these cannot disturb.
static bool is_instant(const char *line)
{
    static const char names[][8] = {"get",  "set",  "reg",   "peek",  "poke",
                                    "show", "slot", "pixel", "clear", "version"};
    line += strspn(line, " \t");
    size_t length = strcspn(line, " \t");
    for (size_t i = 0; i < COUNT(names); i++)
        if (length == strlen(names[i]) && strncmp(line, names[i], length) == 0)
            return true;
    return false;
}

static bp_error run(char *reply, size_t size, const char *format, va_list arguments)
{
    char line[COMMAND_LINE_MAX + 2], nothing[1]; // a line that is too long stays too long
    vsnprintf(line, sizeof line, format, arguments);

    struct reply_copy copy;
    reply_divert(&copy, size ? reply : nothing, size ? size : sizeof nothing);
    control_take_writes();
    bp_error error = is_instant(line) ? NULL : app_refuse_waiting();
    if (!error)
        error = command_run(line);
    reply_restore();
    return error;
}

bp_error bp_run(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bp_error error = run(NULL, 0, format, arguments);
    va_end(arguments);
    return error;
}

bp_error bp_ask(char *reply, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bp_error error = run(reply, size, format, arguments);
    va_end(arguments);
    return error;
}

static bp_error refuse_mask(uint32_t mask)
{
    bool is_run_of_ones = mask && !((mask + (mask & -mask)) & mask);
    return is_run_of_ones ? NULL : "a field's mask is one run of ones";
}

bp_error bp_read(uint32_t address, uint32_t mask, uint32_t *value)
{
    uint32_t word = 0;
    bp_error error = refuse_mask(mask);
    if (error || (error = bus_read(address, &word)))
        return error;
    *value = FIELD_GET(mask, word);
    return NULL;
}

bp_error bp_write(uint32_t address, uint32_t mask, uint32_t value)
{
    bp_error error = refuse_mask(mask);
    if (error)
        return error;
    if (value > FIELD_GET(mask, mask))
        return reason("%lu is too wide for the field 0x%08lx", (unsigned long)value,
                      (unsigned long)mask);
    return bus_write(address, mask, FIELD_PUT(mask, value));
}
