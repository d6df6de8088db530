#include "lib/instrument.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "lib/advice.h"
#include "lib/commands/table.h"
#include "lib/commands/values.h"
#include "lib/s_video.h"
#include "lib/words.h"
#include "util/text.h"

// How far an input of unknown length, such as a pipe, is searched for a picture.
static const uint64_t LONGEST_BLIND_SEARCH = 10ULL * BOARD_HZ;

static const char *check_against_inputs(struct backporch *backporch, const char *role,
                                        const char *path)
{
    if (!backporch->board || path_is_stdout(path))
        return NULL;
    for (int i = 0; i < BOARD_INPUTS; i++) {
        const struct source *source = board_source(backporch->board, i);
        if (source && source_reads(source, path))
            return failure("%s: %s would overwrite a part of input %c", path, role, 'A' + i);
    }
    return NULL;
}

const char *instrument_may_write(struct backporch *backporch, const char *command, const char *path)
{
    const char *why =
        file_uses_check(&backporch->files, (struct file_use){command, path, .written = true});
    return why ? why : check_against_inputs(backporch, command, path);
}

const char *instrument_open(struct backporch *backporch, const struct board_options *options,
                            const char *port)
{
    memset(backporch, 0, sizeof *backporch);
    backporch->observer = backporch->link.observer = options->observer;
    if (port)
        return link_open_port(&backporch->link, port);

    const char *why = file_uses_add_board(&backporch->files, options);
    if (why || (why = board_open(&backporch->board, options)))
        return why;
    link_open_simulation(&backporch->link, backporch->board);
    backporch->has_presets = options->flash != NULL;
    for (int i = 0; i < backporch->files.count && !why; i++) {
        const struct file_use *use = &backporch->files.use[i];
        why = use->written ? check_against_inputs(backporch, use->role, use->path) : NULL;
    }
    if (why)
        instrument_close(backporch);
    return why;
}

static struct source *camera_at(struct backporch *backporch, int input)
{
    struct source *source = backporch->board ? board_source(backporch->board, input) : NULL;
    return source && source_is_camera(source) ? source : NULL;
}

// A picture that stands in for a camera is sent in the standard that the user asks to decode.
static const char *retune_cameras(struct backporch *backporch)
{
    if (!camera_at(backporch, 0) && !camera_at(backporch, 1))
        return NULL;
    json_t *standard;
    const char *why = firmware_ask(&backporch->link, &standard, "get input.standard");
    const char *name = json_string_value(standard);
    if (name && strcmp(name, backporch->camera_standard) != 0) {
        snprintf(backporch->camera_standard, sizeof backporch->camera_standard, "%s", name);
        for (int i = 0; i < BOARD_INPUTS && !why; i++)
            if (camera_at(backporch, i))
                why = source_follow_standard(camera_at(backporch, i), name);
    }
    json_decref(standard);
    return why;
}

static bool may_change_standard(int count, char *const *words)
{
    return words_begin(count, words, "set input.standard") ||
           words_begin(count, words, "preset load");
}

const char *instrument_connect(struct backporch *backporch)
{
    const char *why = firmware_connect(&backporch->link);
    why = why ? why : s_video_choose(backporch);
    return why || !backporch->has_presets ? why : retune_cameras(backporch);
}

static const char *dispatch(struct backporch *backporch, int count, char **words,
                            const struct text_reader *reader, json_t **value)
{
    const struct host_entry *entry = host_command_find(count, words);
    if (!entry && !words_begin(count, words, "help")) {
        char command[JOINED_SIZE];
        words_join(command, count, words);
        return reader ? firmware_tell(&backporch->link, command, reader->line, reader->context)
                      : firmware_ask(&backporch->link, value, "%s", command);
    }

    const char *why = entry ? host_command_run(backporch, entry, count, words, value)
                            : command_help(backporch, count - 1, words + 1, value);
    char text[VALUE_SIZE];
    if (!why && *value && reader && !(entry && entry->quiet))
        why = reader->line(value_text(text, *value), reader->context);
    return why;
}

// Only a file can hold a picture further on, and not one that seems to be read in the wrong way.
static bool is_worth_searching(struct backporch *backporch)
{
    uint64_t now = board_clocks(backporch->board);
    for (int i = 0; i < BOARD_INPUTS; i++) {
        const struct source *source = board_source(backporch->board, i);
        if (!source || source_is_camera(source))
            continue;
        if (now < (source_length(source) ? source_length(source) : LONGEST_BLIND_SEARCH))
            return !advice_on_files(backporch);
    }
    return false;
}

const char *instrument_run(struct backporch *backporch, int count, char **words,
                           const struct text_reader *reader, json_t **value)
{
    *value = NULL;
    const char *why = dispatch(backporch, count, words, reader, value);
    for (bool first = true; why && backporch->searches; first = false) {
        snprintf(backporch->reason, sizeof backporch->reason, "%s", why);
        why = backporch->reason;
        if (!advice_lacks_lock(backporch, why, count, words) || !is_worth_searching(backporch))
            break;
        if (first)
            observer_remark(backporch->observer, "no picture yet; searching on through the input");
        why = dispatch(backporch, count, words, reader, value);
    }
    if (!why && may_change_standard(count, words))
        why = retune_cameras(backporch);
    if (!why)
        why = s_video_follow(backporch, count, words);
    if (!why)
        return NULL;
    advice_add(backporch, failure("%s", why), count, words);
    return backporch->reason;
}

char *reply_line(const char *typed, json_t *value, const char *why, double seconds)
{
    json_t *reply = json_pack("{so sb}", "command", text_to_json(typed), "ok", !why);
    if (why)
        json_object_set_new(reply, "error", text_to_json(why));
    else
        json_object_set(reply, "value", value ? value : json_null());
    json_object_set_new(reply, "time", json_real(round(seconds * 1e6) / 1e6));
    char *line = json_dumps(reply, JSON_REAL_PRECISION(15));
    json_decref(reply);
    return line;
}

char *instrument_reply(const struct backporch *backporch, const char *typed, json_t *value,
                       const char *why)
{
    return reply_line(typed, value, why, firmware_uptime(&backporch->link));
}

bool instrument_has_bad_file(const struct backporch *backporch)
{
    return backporch->board && board_fault_is_of_a_file(backporch->board);
}

const char *instrument_finish(struct backporch *backporch, enum board_keep keep)
{
    if (!backporch->board)
        return NULL;
    bool known = board_fault(backporch->board) != NULL;
    const char *why = board_finish(backporch->board, keep);
    return known ? NULL : why;
}

void instrument_close(struct backporch *backporch)
{
    json_decref(backporch->expects);
    backporch->expects = NULL;
    link_close(&backporch->link);
    board_close(backporch->board);
    backporch->board = backporch->link.board = NULL;
}
