#include "cli/session.h"

#include <stdlib.h>
#include <string.h>

#include "cli/conflicts.h"
#include "cli/interrupt.h"
#include "cli/progress.h"
#include "cli/remark.h"
#include "lib/words.h"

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

const char *session_open(struct session *session)
{
    const struct options *options = session->options;
    struct board_options board = options->setup.board;
    board.observer = &terminal_observer;
    const char *why = instrument_open(&session->backporch, &board, options->setup.port);
    session->backporch.searches = options_want_one_look(options);
    return why ? why : file_uses_add(&session->backporch.files, conflicts_script_use(options));
}

int session_failure_status(const struct session *session)
{
    return instrument_has_bad_file(&session->backporch) ? EXIT_USAGE : EXIT_FAILURE;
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

static void print_totals(const struct session *session)
{
    FILE *stream = session->options->setup.json ? stderr : session->replies;
    if (session->other_failures)
        fprintf(stream, "%d %s other than expect failed\n", session->other_failures,
                session->other_failures == 1 ? "command" : "commands");
    fprintf(stream, "%d passed, %d failed\n", session->passed, session->failed);
}

void session_end(struct session *session)
{
    enum board_keep keep = interrupt_pending() ? BOARD_KEEP_NONE
                           : session->over     ? BOARD_KEEP_NEW
                                               : BOARD_KEEP_ALL;
    const char *why = instrument_finish(&session->backporch, keep);
    if (why) {
        remark("%s", why);
        session->status = session_failure_status(session);
    }
    instrument_close(&session->backporch);
    if (session->options->setup.keep_going)
        print_totals(session);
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

static const char *dispatch(struct session *session, int count, char **words, const char *typed,
                            const struct text_reader *reader, json_t **value)
{
    if (records_to_stdout(count, words) && options_fill_stdout(session->options))
        return "standard output already carries another file";
    if (records_to_stdout(count, words))
        session->replies = stderr;

    progress_begin(typed);
    const char *why = instrument_run(&session->backporch, count, words, reader, value);
    progress_end();

    // Ctrl-C ends a script, but at the prompt only the command.
    if (session->interactive)
        interrupt_take();
    else if (why && strcmp(why, INTERRUPTED) == 0)
        interrupt_restore();
    if (words_begin(count, words, "expect"))
        ++*(why ? &session->failed : &session->passed);
    return why;
}

static const char *print_reply(const char *line, void *context)
{
    const struct session *session = context;
    return session->print(line, session->replies);
}

static void print_json(struct session *session, const char *typed, json_t *value, const char *why)
{
    char *line = instrument_reply(&session->backporch, typed, value, why);
    if (line)
        fprintf(session->replies, "%s\n", line);
    else
        session_abandon(session, EXIT_FAILURE, OUT_OF_MEMORY);
    free(line);
}

static void report_failure(struct session *session, const char *why, const char *place)
{
    if (session->interactive)
        fprintf(stderr, "error: %s\n", why);
    else
        remark("%s%s%s", place ? place : "", place ? ": " : "", why);

    bool final = link_fault(&session->backporch.link) || interrupt_pending();
    if (final || !session->interactive) {
        session->status = session_failure_status(session);
        session->over = final || !session->options->setup.keep_going;
    }
}

// `why` is set if the line could not even be split.
static bool run(struct session *session, int count, char **words, const char *typed,
                const char *place, const char *why)
{
    json_t *value = NULL;
    bool json = session->options->setup.json;
    const struct text_reader reader = {print_reply, session};
    int failed_before = session->failed;
    why = why ? why : dispatch(session, count, words, typed, json ? NULL : &reader, &value);
    session->other_failures += why && session->failed == failed_before;
    if (json)
        print_json(session, typed, value, why);
    if (why)
        report_failure(session, why, place);
    flush_replies(session);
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
    char typed[JOINED_SIZE];
    return !session->over &&
           run(session, count, words, words_join(typed, count, words), NULL, NULL);
}

const char *session_ask(struct session *session, const char *line, json_t **value)
{
    static struct words words;
    *value = NULL;
    const char *why = words_split(&words, line);
    return why || !words.count
               ? why
               : dispatch(session, words.count, words.word, words.typed, NULL, value);
}
