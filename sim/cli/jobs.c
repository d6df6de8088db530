#include "cli/jobs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/first_standard.h"
#include "cli/interrupt.h"
#include "cli/lua_script.h"
#include "cli/memory.h"
#include "cli/progress.h"
#include "cli/prompt.h"
#include "cli/serve.h"
#include "lib/advice.h"
#include "protocol/count.h"
#include "util/failure.h"

static const double LONGEST_DELAY_MS = 80, SPARE_DELAY_MS = 0.064;

#define RUN_WORDS(session, ...)                                                                    \
    session_run_words(session, COUNT(((char *[]){__VA_ARGS__})), (char *[]){__VA_ARGS__})

static void run_script(struct session *session, struct script *script)
{
    const char *line, *why = NULL;
    while (!session->over && !(why = script_next(script, &line)) && line) {
        char *place = text_printf("%s:%d", script->name, script->line_number);
        session_run(session, line, place);
        free(place);
    }
    if (why)
        session_abandon(session, EXIT_USAGE, interrupt_pending() ? INTERRUPTED : why);
}

// "NAME: VALUE UNIT" in columns, with a dash for a figure whose test signal is absent.
static const char *print_table_row(const char *line, void *stream)
{
    const char *colon = strstr(line, ": ");
    progress_hide();
    if (!colon) {
        fprintf(stream, "%s\n", line);
        return NULL;
    }
    const char *value = strcmp(colon + 2, "null") == 0 ? "-" : colon + 2;
    const char *unit = strchrnul(value, ' ');
    fprintf(stream, "%-18.*s%12.*s%s\n", (int)(colon - line), line, (int)(unit - value), value,
            unit);
    return NULL;
}

static const char *wait_for_last_frame(struct link *link)
{
    json_t *delay;
    const char *why = firmware_ask(link, &delay, "get status.delay_ms");
    double ms = json_is_number(delay) ? json_number_value(delay) : LONGEST_DELAY_MS;
    json_decref(delay);
    return why ? why : firmware_idle(link, (uint32_t)ceil((ms + SPARE_DELAY_MS) * BOARD_MS));
}

// Without lock the output is black, which nobody should find out only on playing it.
static const char *require_picture(struct backporch *backporch)
{
    json_t *shown;
    const char *why = firmware_ask(&backporch->link, &shown, "show");
    bool live = json_is_string(shown) && strcmp(json_string_value(shown), "live") == 0;
    json_decref(shown);
    if (why || !live || board_has_locked(backporch->board))
        return why;
    const char *advice = advice_on_files(backporch);
    return failure("the input never locked, so the output has no picture (%s)",
                   advice ? advice : "`backporch measure` on the same input tells why");
}

static void process(struct session *session)
{
    if (!RUN_WORDS(session, "wait", "end"))
        return;
    const char *why = wait_for_last_frame(&session->backporch.link);
    if (why || (why = require_picture(&session->backporch)))
        session_abandon(session, session_failure_status(session), why);
}

static void announce_terminal(struct session *session)
{
    const char *path, *why = serve_open(&path);
    if (why)
        session_abandon(session, EXIT_FAILURE, why);
    else if (fprintf(session->replies, "%s\n", path) < 0 || fflush(session->replies) != 0)
        session_abandon(session, EXIT_USAGE, failure_of_file("standard output"));
}

static void serve(struct session *session)
{
    const char *why = serve_run(session->backporch.board, session->options->latency_ms);
    if (why)
        session_abandon(session, session_failure_status(session), why);
    interrupt_forget(); // a signal is how it is meant to end
}

static void run_own_part(struct session *session, struct script *script)
{
    const struct options *options = session->options;
    switch (options->job) {
    case JOB_GRAB:
        if (RUN_WORDS(session, "capture"))
            RUN_WORDS(session, "save", "0", options->operands[0]);
        break;
    case JOB_LINE:
        if (RUN_WORDS(session, "set", "line.number", options->operands[0]))
            RUN_WORDS(session, "waveform", options->operands[1]);
        break;
    case JOB_MEASURE:
        session->print = print_table_row;
        RUN_WORDS(session, "measure");
        break;
    case JOB_PROCESS:
        process(session);
        break;
    case JOB_SERVE:
        serve(session);
        break;
    default:
        if (options->prompt)
            prompt_run(session);
        else if (options->lua)
            lua_script_run(session);
        else if (options->script)
            run_script(session, script);
    }
}

void job_run(struct session *session, struct script *script)
{
    const struct options *options = session->options;
    if (options->job == JOB_SERVE)
        announce_terminal(session);
    bool begins_525 =
        options->job == JOB_PROCESS && first_standard_is_525(&session->backporch, &options->setup);

    // With nothing to ask first, `serve` leaves the firmware's greeting to its client.
    const char *why = options->job == JOB_SERVE && !options->setup.commands.count
                          ? NULL
                          : instrument_connect(&session->backporch);
    if (!why && begins_525)
        why = first_standard_set_525(&session->backporch);
    if (why)
        session_abandon(session, session_failure_status(session), why);

    for (int i = 0; i < options->setup.commands.count; i++) {
        char *place = text_printf("-e '%.60s'", options->setup.commands.word[i]);
        session_run(session, options->setup.commands.word[i], place);
        free(place);
    }
    if (!session->over)
        run_own_part(session, script);
    serve_close();
}
