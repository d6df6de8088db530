#include "core/reply.h"

#include <stdio.h>

#include "protocol/parse.h"

static bool json;
static bool started;     // the JSON line has begun
static bool needs_comma; // the open object has a member
static int depth;        // of open objects

static void put_string(const char *text)
{
    putchar('"');
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            putchar('\\');
        putchar((uint8_t)*text < ' ' ? ' ' : *text);
    }
    putchar('"');
}

static void open_object(void)
{
    putchar('{');
    depth++;
    needs_comma = false;
}

static void begin_value(const char *name)
{
    if (!json) {
        if (name)
            printf("%s: ", name);
        return;
    }
    if (!started) {
        started = true;
        putchar('=');
        if (name)
            open_object();
    }
    if (name) {
        if (needs_comma)
            putchar(',');
        put_string(name);
        putchar(':');
    }
    needs_comma = true;
}

static void end_value(const char *unit)
{
    if (!json)
        printf(unit && *unit ? " %s\n" : "\n", unit);
}

static void reply_literal(const char *name, const char *text, const char *unit)
{
    begin_value(name);
    fputs(text, stdout);
    end_value(unit);
}

void reply_number(const char *name, int64_t value, int decimals, const char *unit)
{
    char text[NUMBER_TEXT_SIZE];
    reply_literal(name, format_number(text, value, decimals), unit);
}

void reply_list(const char *name, const int32_t *values, size_t count, int decimals,
                const char *unit)
{
    char text[NUMBER_TEXT_SIZE];
    begin_value(name);
    fputs(json ? "[" : "", stdout);
    for (size_t i = 0; i < count; i++)
        printf("%s%s", i == 0 ? "" : json ? "," : " ", format_number(text, values[i], decimals));
    fputs(json ? "]" : "", stdout);
    end_value(unit);
}

void reply_address(const char *name, uint32_t value)
{
    char text[NUMBER_TEXT_SIZE];
    snprintf(text, sizeof text, json ? "%lu" : "0x%08lx", (unsigned long)value);
    reply_literal(name, text, NULL);
}

void reply_word(const char *name, const char *word)
{
    begin_value(name);
    if (json)
        put_string(word);
    else
        puts(word);
}

static void reply_boolean(const char *name, bool value, const char *word)
{
    reply_literal(name, !json ? word : value ? "true" : "false", NULL);
}

void reply_yes_no(const char *name, bool value)
{
    reply_boolean(name, value, value ? "yes" : "no");
}

void reply_on_off(const char *name, bool value)
{
    reply_boolean(name, value, value ? "on" : "off");
}

void reply_null(const char *name)
{
    reply_literal(name, "null", NULL);
}

void reply_group(const char *name)
{
    begin_value(name);
    if (json)
        open_object();
    else
        putchar('\n');
}

void reply_group_end(void)
{
    if (json) {
        putchar('}');
        depth--;
        needs_comma = true;
    }
}

void reply_begin(bool as_json)
{
    json = as_json;
    started = false;
    depth = 0;
}

void reply_end(void)
{
    while (depth > 0)
        reply_group_end();
    if (started)
        putchar('\n');
    reply_begin(false);
}

bool reply_is_json(void)
{
    return json;
}
