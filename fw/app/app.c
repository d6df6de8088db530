// Runs a user's program: its three functions and its commands.
#include <stdarg.h>
#include <string.h>

#include "app/app.h"
#include "backporch.h"
#include "core/reply.h"
#include "core/settings.h"
#include "input/input.h"
#include "protocol/parse.h"

enum { MAX_COMMANDS = 8, FAILURE_SIZE = 128 };

static struct command commands[MAX_COMMANDS + 1];
static bool started, in_field;
static uint32_t fields;

__attribute__((weak)) void app_start(void)
{
}

__attribute__((weak)) void app_field(void)
{
}

__attribute__((weak)) void app_idle(void)
{
}

// Either input's flywheel always counts, so a change of source only moves the count.
static uint32_t count_fields(void)
{
    return input_status(input_selected())->fields;
}

static void poll(void)
{
    if (!started || in_field || fields == count_fields())
        return;
    fields = count_fields();
    in_field = true;
    app_field();
    in_field = false;
}

static void idle(void)
{
    if (!started) {
        app_start();
        fields = count_fields();
        started = true;
    }
    app_idle();
}

const char *app_refuse_waiting(void)
{
    return in_field ? "app_field cannot wait; use app_idle" : NULL;
}

static bool is_command(const char *name)
{
    for (const struct feature *const *feature = features(); *feature; feature++)
        for (const struct command *row = (*feature)->commands; row && row->name; row++)
            if (strcmp(row->name, name) == 0)
                return true;
    return false;
}

static bp_error refuse_command(const struct bp_command *command)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyz0123456789_-.";

    if (!command->name || !*command->name || command->name[strspn(command->name, letters)])
        return "its name must be one word in lower case";
    if (!command->run)
        return "it has no function to run";
    if (command->min_words < 0 || command->max_words < command->min_words ||
        command->max_words > UINT8_MAX)
        return "max_words must be from min_words to 255";
    if (is_command(command->name))
        return "there is one of that name already";
    if (commands[MAX_COMMANDS - 1].name)
        return "there is room for 8";
    return NULL;
}

bp_error bp_add_command(struct bp_command command)
{
    bp_error refusal = refuse_command(&command);
    if (refusal) {
        // The error is printed too: few callers would check it, and the command would just be
        // missing.
        printf("cannot add the command '%s': %s\n", command.name ? command.name : "", refusal);
        return refusal;
    }

    struct command *row = commands;
    while (row->name)
        row++;
    *row = (struct command){
        .name = command.name,
        .usage = command.usage ? command.usage : "",
        .help = command.help ? command.help : "",
        .min_words = (uint8_t)command.min_words,
        .max_words = (uint8_t)command.max_words,
        .run = command.run,
    };
    return NULL;
}

bp_error bp_parse(const char *word, const char *what, int min, int max, int *value)
{
    int32_t parsed;
    bp_error refusal = parse_integer(word, what, min, max, &parsed);
    if (!refusal)
        *value = parsed;
    return refusal;
}

void bp_reply(const char *name, int value)
{
    reply_number(name, value, 0, NULL);
}

void bp_reply_list(const char *name, const int32_t *values, size_t count)
{
    reply_list(name, values, count, 0, NULL);
}

bp_error bp_fail(const char *format, ...)
{
    char text[FAILURE_SIZE]; // apart from the last reason, which may be one of the arguments
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return reason("%s", text);
}

FEATURE(app) = {.stage = STAGE_APP, .commands = commands, .poll = poll, .idle = idle};
