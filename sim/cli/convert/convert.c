#include "cli/convert/convert.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/convert/join.h"
#include "cli/convert/play.h"
#include "cli/convert/shell_plan.h"
#include "cli/convert/workers.h"
#include "cli/interrupt.h"
#include "cli/memory.h"
#include "cli/progress.h"
#include "cli/remark.h"
#include "util/text.h"

struct outcome {
    FILE *replies;
    json_t *value;
    int64_t end; // of what was converted, in the input
    bool bad_file;
};

static const char *make_parts(const struct conversion *conversion, int64_t first, int64_t end,
                              struct outcome *outcome)
{
    if (mkdir(conversion->folder, 0777) != 0 && errno != EEXIST)
        return failure_of_file(conversion->folder);
    progress_begin("converting");
    const char *why = workers_run(conversion, first, end, &outcome->bad_file);
    progress_end();
    return why;
}

// A pipe's frames need wait on the disk only if its sound must be made first.
static const char *fill(struct output *output, struct outcome *outcome)
{
    const struct conversion *conversion = output->conversion;
    if (!conversion->piped || conversion->request->audio)
        return join_parts(output, &outcome->end);

    static struct play_report report;
    const struct feed_reader reader = output_reader(output);
    progress_begin("converting");
    const char *why = play_part(conversion, 0, &reader, &report);
    progress_end();
    outcome->end = report.end;
    outcome->bad_file = report.bad_file;
    return why;
}

static const char *no_picture(const struct conversion *conversion)
{
    const struct request *request = conversion->request;
    bool whole = !request->from && request->to == PLAN_OPEN;
    return failure("the input has no whole picture%s (%s)", whole ? "" : " in that span",
                   conversion->advice ? conversion->advice
                                      : "`backporch measure` on the same input tells why");
}

static const char *convert_all(const struct conversion *conversion, struct outcome *outcome)
{
    const struct request *request = conversion->request;
    const char *why =
        conversion->container ? encoder_check(conversion->container, request->audio) : NULL;
    if (!why && (!conversion->piped || request->audio))
        why = make_parts(conversion, 0, plan_count(&conversion->plan), outcome);
    if (why)
        return why;

    static struct output output;
    why = output_open(&output, conversion);
    why = why ? why : fill(&output, outcome);
    why = why ? why : output_commit(&output, outcome->end);
    if (!why && (!conversion->piped || request->audio))
        conversion_remove_parts(conversion);
    if (!why && !output.count)
        why = no_picture(conversion);
    for (int i = 0; i < output.count && !why && !conversion->setup->json; i++)
        summary_print(&output.summaries[i], outcome->replies);
    outcome->value = why ? NULL : summary_json(output.summaries, output.count);
    output_close(&output);
    return why;
}

static void tell_of_parts(const struct conversion *conversion)
{
    int64_t count = plan_count(&conversion->plan), finished = 0;
    for (int64_t number = 0; number < count; number++)
        finished += conversion_has_part(conversion, number);
    if (finished)
        remark("%" PRId64 " of %" PRId64 " parts are finished, and kept in %s; the same command "
               "goes on from there",
               finished, count, conversion->folder);
    else if (conversion->request->part < 0) // else other machines may be at work in it
        rmdir(conversion->folder);
}

static void print_json(const struct outcome *outcome, const char *why)
{
    char *line = reply_line("convert", outcome->value, why, (double)outcome->end / BOARD_HZ);
    fprintf(outcome->replies, "%s\n", line ? line : "");
    free(line);
}

static const char *run(const struct conversion *conversion, const char *const *words,
                       struct outcome *outcome)
{
    int64_t part = conversion->request->part;
    if (part >= 0)
        return make_parts(conversion, part, part + 1, outcome);
    if (conversion->advice)
        remark("warning: %s", conversion->advice);
    return conversion->request->plan ? shell_plan_print(conversion, words, stdout)
                                     : convert_all(conversion, outcome);
}

int convert_run(const struct options *options, const char *const *words)
{
    const struct request *request = &options->request;
    struct conversion conversion = {request, &options->setup, .output = options->operands[0]};
    bool stdout_is_taken = path_is_stdout(conversion.output) || path_is_stdout(request->events);
    struct outcome outcome = {.replies = stdout_is_taken ? stderr : stdout};
    signal(SIGCHLD, SIG_DFL); // if it came ignored, no child could be waited for

    const char *why = conversion_open(&conversion);
    bool opened = !why;
    why = why ? why : run(&conversion, words, &outcome);
    why = why && interrupt_pending() ? INTERRUPTED : why;
    if (options->setup.json && !request->plan)
        print_json(&outcome, why);
    if (!why && (fflush(stdout) != 0 || ferror(stdout)))
        why = failure_of_file("standard output");
    if (why)
        remark("%s", why);
    if (why && opened)
        tell_of_parts(&conversion);
    json_decref(outcome.value);
    conversion_close(&conversion);
    return !why ? EXIT_SUCCESS : !opened || outcome.bad_file ? EXIT_USAGE : EXIT_FAILURE;
}
