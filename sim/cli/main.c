// backporch: runs commands on the simulated instrument or a real one. docs/host.md is its manual.
#include <stdlib.h>

#include "cli/jobs.h"
#include "cli/usage.h"
#include "lib/link/link.h"
#include "protocol/version.h"
#include "util/failure.h"
#include "util/interrupt.h"

// A script that can be read twice is looked over first, so that a bad one runs no command.
static const char *look_ahead(struct session *session, struct script *script)
{
    const struct options *options = session->options;
    for (int i = 0; i < options->command_count; i++)
        session_foresee(session, options->commands[i]);
    if (!options->script || options->prompt)
        return NULL;

    const char *line, *why = script_open(script, options->script);
    if (why || !script_rewind(script))
        return why;
    while (!(why = script_next(script, &line)) && line)
        session_foresee(session, line);
    script_rewind(script);
    return why;
}

static int run(const struct options *options)
{
    static struct script script;
    struct session session;
    session_begin(&session, options);
    const char *why = look_ahead(&session, &script);
    if (!why)
        why = options->port ? link_open_port(options->port) : board_open(&options->board);
    if (why) {
        remark("%s", why);
        script_close(&script);
        return EXIT_USAGE;
    }

    job_run(&session, &script);
    script_close(&script);
    link_close_port();
    bool reported = board_fault() != NULL;
    enum board_keep keep = interrupt_pending() ? BOARD_KEEP_NONE
                           : session.over      ? BOARD_KEEP_NEW
                                               : BOARD_KEEP_ALL;
    if ((why = board_close(keep)) && !reported) {
        remark("%s", why);
        session.status = board_fault_is_of_a_file() ? EXIT_USAGE : EXIT_FAILURE;
    }
    session_end(&session);
    return session.status;
}

int main(int count, char **arguments)
{
    struct options options;
    int status = EXIT_SUCCESS;
    interrupt_watch();
    const char *why = options_parse(&options, count, arguments);
    if (why) {
        remark("%s", why);
        if (count == 1)
            fputs(usage_text, stderr);
        status = EXIT_USAGE;
    } else if (options.job == JOB_HELP) {
        fputs(usage_text, stdout);
    } else if (options.job == JOB_VERSION) {
        puts("backporch " BACKPORCH_VERSION);
    } else {
        status = run(&options);
    }
    free((void *)options.commands);
    interrupt_deliver();
    return status;
}
