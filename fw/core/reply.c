#include "core/reply.h"

#include <stdio.h>

#include "protocol/parse.h"

static bool json;
static bool started;     // the JSON line has begun
static bool needs_comma; // the open object has a member
static int depth;        // of open objects

static struct reply_copy *copy;

static void put(const char *text)
{
    if (!copy) {
        fputs(text, stdout);
        return;
    }
    while (*text && copy->length + 1 < copy->size)
        copy->text[copy->length++] = *text++;
    copy->text[copy->length] = '\0';
}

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

static void begin_value(const char *name, enum value_kind kind)
{
    if (copy)
        copy->kind = name ? VALUE_OBJECT : kind;
    if (!json) {
        put(name ? name : "");
        put(name ? ": " : "");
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
    if (json)
        return;
    if (copy) {
        copy->value_length = copy->length;
        copy->unit = unit;
    }
    if (unit && *unit) {
        put(" ");
        put(unit);
    }
    put("\n");
}

static void reply_literal(const char *name, enum value_kind kind, const char *text,
                          const char *unit)
{
    begin_value(name, kind);
    put(text);
    end_value(unit);
}

void reply_number(const char *name, int64_t value, int decimals, const char *unit)
{
    char text[NUMBER_TEXT_SIZE];
    reply_literal(name, VALUE_NUMBER, format_number(text, value, decimals), unit);
}

void reply_list(const char *name, const int32_t *values, size_t count, int decimals,
                const char *unit)
{
    char text[NUMBER_TEXT_SIZE];
    begin_value(name, VALUE_LIST);
    put(json ? "[" : "");
    for (size_t i = 0; i < count; i++) {
        put(i == 0 ? "" : json ? "," : " ");
        put(format_number(text, values[i], decimals));
    }
    put(json ? "]" : "");
    end_value(unit);
}

void reply_address(const char *name, uint32_t value)
{
    char text[NUMBER_TEXT_SIZE];
    snprintf(text, sizeof text, json ? "%lu" : "0x%08lx", (unsigned long)value);
    reply_literal(name, VALUE_NUMBER, text, NULL);
}

void reply_word(const char *name, const char *word)
{
    begin_value(name, VALUE_WORD);
    if (json)
        put_string(word);
    else
        put(word);
    end_value(NULL);
}

static void reply_boolean(const char *name, bool value, const char *word)
{
    reply_literal(name, VALUE_BOOLEAN, !json ? word : value ? "true" : "false", NULL);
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
    reply_literal(name, VALUE_NULL, "null", NULL);
}

void reply_group(const char *name)
{
    begin_value(name, VALUE_OBJECT);
    if (json)
        open_object();
    end_value(NULL);
}

void reply_group_end(void)
{
    if (json) {
        putchar('}');
        depth--;
        needs_comma = true;
    }
}

void reply_divert(struct reply_copy *new_copy, char *text, size_t size)
{
    *new_copy = (struct reply_copy){.text = text, .size = size, .outer = copy, .outer_json = json};
    copy = new_copy;
    json = false;
    text[0] = '\0';
}

void reply_restore(void)
{
    if (copy->length && copy->text[copy->length - 1] == '\n')
        copy->text[--copy->length] = '\0';
    json = copy->outer_json;
    copy = copy->outer;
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
