// backporch: runs commands on the simulated instrument or a real one. docs/host.md is its manual.
#include <stdlib.h>

#include "cli/interrupt.h"
#include "cli/jobs.h"
#include "cli/remark.h"
#include "cli/usage.h"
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
    static struct session session;
    session_begin(&session, options);
    const char *why = look_ahead(&session, &script);
    if (why || (why = session_open(&session))) {
        remark("%s", why);
        script_close(&script);
        instrument_close(&session.backporch);
        return EXIT_USAGE;
    }

    job_run(&session, &script);
    script_close(&script);
    session_end(&session);
    return session.status;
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
    } else {
        status = run(&options);
    }
    interrupt_deliver();
    return status;
}
