#include "cli/session.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/advice.h"
#include "cli/help.h"
#include "lib/commands/table.h"
#include "lib/commands/values.h"
#include "lib/commands/words.h"
#include "lib/link/link.h"
#include "util/failure.h"
#include "util/interrupt.h"
#include "util/progress.h"
#include "util/text.h"

static const char *print_line(const char *line, void *stream)
{
    progress_hide();
    fprintf(stream, "%s\n", line);
    return NULL;
}

void session_begin(struct session *session, const struct options *options)
{
    *session = (struct session){.options = options,
                                .replies = options_fill_stdout(options) ? stderr : stdout,
                                .print = print_line};
}

int session_failure_status(void)
{
    return board_fault_is_of_a_file() ? EXIT_USAGE : EXIT_FAILURE;
}

void session_abandon(struct session *session, int status, const char *why)
{
    if (session->over)
        return;
    remark("%s", why);
    session->status = status;
    session->over = true;
}

static void flush_replies(struct session *session)
{
    if (fflush(session->replies) != 0 || ferror(session->replies))
        session_abandon(session, EXIT_USAGE, failure_of_file("standard output"));
}

void session_end(struct session *session)
{
    if (session->options->keep_going)
        fprintf(session->options->json ? stderr : session->replies, "%d passed, %d failed\n",
                session->passed, session->failed);
    flush_replies(session);
}

static bool records_to_stdout(int count, char **words)
{
    return count == 3 && strcasecmp(words[0], "record") == 0 && strcmp(words[1], "-") == 0;
}

void session_foresee(struct session *session, const char *line)
{
    static struct words words;
    if (!words_split(&words, line) && records_to_stdout(words.count, words.word))
        session->replies = stderr;
}

// A picture that stands in for a camera is sent in the standard that the user asks to decode.
static const char *retune_cameras(int count, char **words)
{
    const char *why = NULL;
    if (count == 3 && strcasecmp(words[0], "set") == 0 &&
        strcasecmp(words[1], "input.standard") == 0)
        for (int i = 0; i < BOARD_INPUTS && !why; i++)
            why = board_source(i) ? source_follow_standard(board_source(i), words[2]) : NULL;
    return why;
}

static const char *ask_firmware(const struct session *session, int count, char **words,
                                json_t **value)
{
    char *command = words_join(count, words);
    const char *why = session->options->json
                          ? firmware_ask(value, "%s", command)
                          : firmware_tell(command, session->print, session->replies);
    free(command);
    return why ? why : retune_cameras(count, words);
}

static const char *dispatch(struct session *session, int count, char **words, json_t **value)
{
    if (records_to_stdout(count, words)) {
        if (options_fill_stdout(session->options))
            return "standard output already carries another file";
        session->replies = stderr;
    }
    const struct host_entry *entry = host_command_find(count, words);
    if (!entry && strcasecmp(words[0], "help") != 0)
        return ask_firmware(session, count, words, value);

    const char *why = entry ? host_command_run(entry, count, words, value)
                            : help_command(count - 1, words + 1, value);
    if (!why && *value && !session->options->json && !(entry && entry->quiet)) {
        char *text = value_text(*value);
        print_line(text, session->replies);
        free(text);
    }
    return why;
}

static void print_json(FILE *stream, const char *typed, json_t *value, const char *why)
{
    json_t *reply = json_pack("{so sb}", "command", text_to_json(typed), "ok", !why);
    if (why)
        json_object_set_new(reply, "error", text_to_json(why));
    else
        json_object_set(reply, "value", value ? value : json_null());
    json_object_set_new(reply, "time", json_real(round(firmware_uptime() * 1e6) / 1e6));
    json_dumpf(reply, stream, JSON_REAL_PRECISION(15));
    fputc('\n', stream);
    json_decref(reply);
}

static void report_failure(struct session *session, const char *why, const char *place)
{
    if (session->interactive)
        fprintf(stderr, "error: %s\n", why);
    else
        remark("%s%s%s", place ? place : "", place ? ": " : "", why);

    bool final = link_fault() || interrupt_pending();
    if (final || !session->interactive) {
        session->status = session_failure_status();
        session->over = final || !session->options->keep_going;
    }
}

// `why` is set if the line could not even be split.
static bool run(struct session *session, int count, char **words, const char *typed,
                const char *place, const char *why)
{
    json_t *value = NULL;
    if (!why) {
        progress_begin(typed);
        why = dispatch(session, count, words, &value);
        progress_end();
    }
    // Ctrl-C ends a script, but at the prompt only the command.
    if (session->interactive)
        interrupt_take();
    else if (why && strcmp(why, INTERRUPTED) == 0)
        interrupt_restore();

    char *message = why ? advice_add(why, count, words) : NULL;
    if (count && strcasecmp(words[0], "expect") == 0)
        ++*(why ? &session->failed : &session->passed);
    if (session->options->json)
        print_json(session->replies, typed, value, message);
    if (why)
        report_failure(session, message, place);
    flush_replies(session);
    free(message);
    json_decref(value);
    return !why;
}

bool session_run(struct session *session, const char *line, const char *place)
{
    static struct words words;
    const char *why = words_split(&words, line);
    if (session->over || (!why && !words.count))
        return !session->over;
    return run(session, words.count, words.word, words.typed, place, why);
}

bool session_run_words(struct session *session, int count, char **words)
{
    char *typed = words_join(count, words);
    bool done = !session->over && run(session, count, words, typed, NULL, NULL);
    free(typed);
    return done;
}
