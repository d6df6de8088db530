// backporch: runs commands on the simulated instrument or a real one. docs/host.md is its manual.
#include <stdlib.h>

#include "cli/convert/convert.h"
#include "cli/interrupt.h"
#include "cli/jobs.h"
#include "cli/lua_script.h"
#include "cli/remark.h"
#include "cli/usage.h"
#include "cli/window/window.h"
#include "protocol/version.h"

// A script that can be read twice is looked over first, so that a bad one runs no command.
static const char *look_ahead(struct session *session, struct script *script)
{
    const struct options *options = session->options;
    for (int i = 0; i < options->setup.commands.count; i++)
        session_foresee(session, options->setup.commands.word[i]);
    if (!options->script || options->prompt)
        return NULL;

    const char *line, *why = script_open(script, options->script);
    if (why || options->lua || !script_rewind(script))
        return why;
    while (!(why = script_next(script, &line)) && line)
        session_foresee(session, line);
    script_rewind(script);
    return why;
}

static int refuse(int status, const char *why)
{
    remark("%s", why);
    return status;
}

static int run_on_board(struct session *session, struct script *script)
{
    const char *why = session_open(session);
    if (why) {
        instrument_close(&session->backporch);
        return refuse(EXIT_USAGE, why);
    }
    if (session->options->window)
        window_watch(&session->backporch);
    job_run(session, script);
    session_end(session);
    return session->status;
}

static int run_with(struct session *session, struct script *script)
{
    const struct options *options = session->options;
    const char *why = look_ahead(session, script);
    if (!why && options->lua && (why = lua_script_load(options)))
        return refuse(EXIT_FAILURE, why);
    if (why || (options->window && (why = window_open())))
        return refuse(EXIT_USAGE, why);
    int status = run_on_board(session, script);
    if (options->window)
        window_close();
    return status;
}

static int run(const struct options *options)
{
    static struct script script;
    static struct session session;
    session_begin(&session, options);
    int status = run_with(&session, &script);
    script_close(&script);
    return status;
}

int main(int count, char **arguments)
{
    static struct options options;
    int status = EXIT_SUCCESS;
    interrupt_watch();
    const char *why = options_parse(&options, (const char *const *)arguments + 1);
    if (why) {
        remark("%s", why);
        if (count == 1)
            fputs(usage_text, stderr);
        status = EXIT_USAGE;
    } else if (options.job == JOB_HELP) {
        fputs(usage_text, stdout);
    } else if (options.job == JOB_VERSION) {
        puts("backporch " BACKPORCH_VERSION);
    } else if (options.job == JOB_CONVERT) {
        status = convert_run(&options, (const char *const *)arguments);
    } else {
        status = run(&options);
    }
    interrupt_deliver();
    return status;
}
