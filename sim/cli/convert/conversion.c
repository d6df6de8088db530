#include "cli/convert/conversion.h"

#include <dirent.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/convert/fingerprint.h"
#include "cli/interrupt.h"
#include "cli/memory.h"
#include "cli/progress.h"
#include "cli/remark.h"
#include "protocol/count.h"
#include "util/paths.h"
#include "util/text.h"

#define PART_EXTENSION ".part"

static const char *count_samples(struct source *source)
{
    const char *why = NULL;
    progress_begin("finding the input's length");
    for (uint64_t done = 0; !why && !source_length_is_final(source); done += BOARD_BLOCK) {
        float volts[BOARD_BLOCK];
        why = interrupt_pending() ? INTERRUPTED : source_read(source, volts, BOARD_BLOCK);
        progress_simulated((double)done / BOARD_HZ);
    }
    progress_end();
    return why;
}

static const char *find_end(struct conversion *conversion, struct source *source)
{
    struct parts_plan *plan = &conversion->plan;
    if (source_why_endless(source))
        return plan->to == PLAN_OPEN ? failure("%s; give --to", source_why_endless(source)) : NULL;
    conversion->counted = !source_length(source) && plan->to == PLAN_OPEN && !conversion->piped;
    const char *why = conversion->counted ? count_samples(source) : NULL;
    int64_t length = (int64_t)source_length(source);
    if (why || !length)
        return why;
    if (plan->from >= length)
        return failure("--from is past the end of the input, at %.3f s", (double)length / BOARD_HZ);
    plan->to = length < plan->to ? length : plan->to;
    return NULL;
}

// A pipe can be opened only once, and that is left to its board.
static const char *open_input(const struct conversion *conversion, int input,
                              const struct observer *observer, struct source **source)
{
    struct source_options options = conversion->setup->board.inputs[input];
    options.observer = observer;
    *source = NULL;
    return options.path && !path_is_pipe(options.path) ? source_open(source, &options) : NULL;
}

static const char *look_at_inputs(struct conversion *conversion)
{
    struct source *sources[BOARD_INPUTS] = {0};
    const char *why = NULL;
    for (int i = 0; i < BOARD_INPUTS && !why; i++)
        why = open_input(conversion, i, conversion->request->part < 0 ? &terminal_observer : NULL,
                         &sources[i]);
    if (!why && sources[0]) {
        const char *advice = source_advice(sources[0]);
        conversion->advice = advice ? text_printf("%s", advice) : NULL;
        why = find_end(conversion, sources[0]);
    }
    if (!why) // a container's parts always have ten bits, and so are not those of bare frames
        conversion->fingerprint =
            fingerprint_of(conversion->setup, sources) ^ !conversion->container;
    for (int i = 0; i < BOARD_INPUTS; i++)
        source_close(sources[i]);
    return why;
}

const char *conversion_may_write(const struct conversion *conversion, const char *path)
{
    const struct request *request = conversion->request;
    if (path_is_stdout(path))
        return NULL;
    bool is_read = request->audio && paths_are_same(request->audio, path);
    for (int i = 0; i < BOARD_INPUTS; i++) {
        struct source *source;
        is_read |=
            !open_input(conversion, i, NULL, &source) && source && source_reads(source, path);
        source_close(source);
    }
    return is_read ? failure("%s: it would overwrite an input", path) : safe_file_check(path);
}

static const char *check_outputs(struct conversion *conversion)
{
    const struct request *request = conversion->request;
    const char *paths[] = {conversion->output, request->events, request->teletext,
                           request->captions};
    const char *why = NULL;
    for (size_t i = 0; i < COUNT(paths) && !why; i++)
        why = paths[i] ? conversion_may_write(conversion, paths[i]) : NULL;
    if (!why && request->audio)
        why = sound_track_layout(request->audio, &conversion->sound);
    return why;
}

const char *conversion_open(struct conversion *conversion)
{
    const struct request *request = conversion->request;
    const struct source_options *inputs = conversion->setup->board.inputs;
    conversion->container = container_of_path(conversion->output);
    conversion->folder = text_printf("%s.parts", conversion->output);
    conversion->piped = path_is_pipe(conversion->output) || path_is_pipe(inputs[0].path) ||
                        path_is_pipe(inputs[1].path);
    conversion->plan = (struct parts_plan){request->from, request->to,
                                           conversion->piped ? PLAN_OPEN : request->part_length};
    if (conversion->piped && (request->plan || request->part >= 0))
        return "a pipe is one part, and cannot go with --plan or --part";

    const char *why = request->part < 0 ? check_outputs(conversion) : NULL;
    why = why ? why : look_at_inputs(conversion);
    if (!why && request->part >= plan_count(&conversion->plan))
        why = failure("--part %d: the last part is %" PRId64, (int)request->part,
                      plan_count(&conversion->plan) - 1);
    return why;
}

void conversion_close(struct conversion *conversion)
{
    free(conversion->folder);
    free(conversion->advice);
}

char *conversion_part_path(const struct conversion *conversion, int64_t number)
{
    return text_printf("%s/%06" PRId64 PART_EXTENSION, conversion->folder, number);
}

struct part_label conversion_part_label(const struct conversion *conversion, int64_t number)
{
    return (struct part_label){conversion->fingerprint, plan_part(&conversion->plan, number)};
}

bool conversion_has_part(const struct conversion *conversion, int64_t number)
{
    char *path = conversion_part_path(conversion, number);
    struct part_label label = conversion_part_label(conversion, number);
    bool finished = !conversion->piped && part_file_is_finished(path, &label);
    free(path);
    return finished;
}

void conversion_remove_parts(const struct conversion *conversion)
{
    DIR *folder = opendir(conversion->folder);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        size_t digits = strspn(entry->d_name, "0123456789");
        if (digits && text_starts(entry->d_name + digits, PART_EXTENSION))
            unlinkat(dirfd(folder), entry->d_name, 0);
    }
    closedir(folder);
    rmdir(conversion->folder);
}
