#include "lib/libbackporch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/instrument.h"
#include "lib/setup.h"
#include "lib/words.h"

#define NO_MEMORY_REPLY "{\"ok\": false, \"error\": \"" OUT_OF_MEMORY "\"}"
#define FINISHED "the board has been finished"

// The instrument comes first, so that its address is this one's too.
struct handle {
    struct backporch instrument;
    char **options; // our copy, into which `setup` points
    struct setup setup;
    struct option_list operands;
    struct words words;
    char *reply;
    bool in_command, finished;
};

static struct handle *handle_of(struct backporch *board)
{
    return (struct handle *)board;
}

static char **copy_options(const char *const *options)
{
    size_t count = 0, bytes = 0;
    for (; options && options[count]; count++)
        bytes += strlen(options[count]) + 1;
    char **copy = calloc(1, (count + 1) * sizeof *copy + bytes);
    char *text = copy ? (char *)(copy + count + 1) : NULL;
    for (size_t i = 0; copy && i < count; i++) {
        copy[i] = text;
        text = stpcpy(text, options[i]) + 1;
    }
    return copy;
}

static const char *read_options(struct handle *handle, const char *const *options)
{
    if (!(handle->options = copy_options(options)))
        return OUT_OF_MEMORY;
    struct option_table tables[SETUP_TABLES];
    int first_literal;
    setup_begin(&handle->setup, tables);
    const char *why = option_scan(tables, SETUP_TABLES, (const char *const *)handle->options,
                                  &handle->operands, &first_literal);
    if (!why && handle->operands.count)
        why = failure("'%s' is no option; the library takes no job or script",
                      handle->operands.word[0]);
    return why ? why : setup_end(&handle->setup, tables);
}

static const char *run_line(struct handle *handle, const char *line, json_t **value)
{
    *value = NULL;
    const char *why = words_split(&handle->words, line ? line : "");
    if (why || !handle->words.count)
        return why;
    if (handle->finished)
        return FINISHED;
    handle->in_command = true;
    why = instrument_run(&handle->instrument, handle->words.count, handle->words.word, NULL, value);
    handle->in_command = false;
    return why;
}

static const char *start(struct handle *handle)
{
    const struct setup *setup = &handle->setup;
    const char *why = instrument_open(&handle->instrument, &setup->board, setup->port);
    why = why ? why : instrument_connect(&handle->instrument);
    for (int i = 0; i < setup->commands.count && !why; i++) {
        json_t *value;
        why = run_line(handle, setup->commands.word[i], &value);
        why = why && !setup->keep_going ? failure("-e '%.60s': %s", setup->commands.word[i], why)
                                        : NULL;
        json_decref(value);
    }
    return why;
}

struct backporch *backporch_open(const char *const *options, char *error, size_t size)
{
    struct handle *handle = calloc(1, sizeof *handle);
    const char *why = handle ? read_options(handle, options) : OUT_OF_MEMORY;
    why = why ? why : start(handle);
    if (error)
        snprintf(error, size, "%s", why ? why : "");
    if (!why)
        return &handle->instrument;
    if (handle) {
        handle->finished = true; // none of its files is kept
        backporch_close(&handle->instrument);
    }
    return NULL;
}

const char *backporch_command(struct backporch *board, const char *line)
{
    struct handle *handle = handle_of(board);
    if (handle->in_command)
        return "{\"ok\": false, \"error\": \"a command is already running on this board\"}";
    json_t *value;
    const char *why = run_line(handle, line, &value);
    free(handle->reply);
    handle->reply = instrument_reply(board, handle->words.typed, value, why);
    json_decref(value);
    return handle->reply ? handle->reply : NO_MEMORY_REPLY;
}

static bool succeeds(struct backporch *board, const char *why)
{
    if (why)
        snprintf(board->reason, sizeof board->reason, "%s", why);
    return !why;
}

bool backporch_clock(struct backporch *board, const int16_t *a, const int16_t *b, int16_t *out,
                     size_t count)
{
    struct handle *handle = handle_of(board);
    if (!board->board || handle->finished)
        return succeeds(board, board->board ? FINISHED : "only a simulated board can be clocked");
    const char *why = board_exchange(board->board, (const int16_t *[]){a, b}, out, count);
    if (!handle->in_command)
        firmware_overhear(&board->link);
    return succeeds(board, why);
}

void backporch_drive(struct backporch *board, bool (*step)(void *context), void *context)
{
    board->link.driver.step = step;
    board->link.driver.context = context;
}

const char *backporch_error(const struct backporch *board)
{
    return board->reason;
}

bool backporch_finish(struct backporch *board)
{
    struct handle *handle = handle_of(board);
    if (!handle->finished)
        instrument_finish(board, BOARD_KEEP_ALL);
    handle->finished = true;
    return succeeds(board, board->board ? board_fault(board->board) : NULL);
}

void backporch_close(struct backporch *board)
{
    if (!board)
        return;
    struct handle *handle = handle_of(board);
    backporch_finish(board);
    instrument_close(board);
    free(handle->reply);
    free((void *)handle->options);
    free(handle);
}
