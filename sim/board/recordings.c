#include "board/recordings.h"

#include <errno.h>
#include <math.h>

#include "media/signal/sink.h"
#include "util/failure.h"

static uint64_t clock_at(double ms)
{
    return isinf(ms) ? UINT64_MAX : (uint64_t)llround(ms * BOARD_MS);
}

static const char *of_output(const struct recordings *files, const char *why)
{
    return why ? failure("%s: %s", files->output.name, why) : NULL;
}

static const char *open_output(struct recordings *files, const char *path)
{
    const char *why = sink_check_name(path);
    if (why || (why = safe_file_open(&files->output, path)))
        return why;
    why = sink_open(&files->sink, files->output.stream, path);
    return why ? failure("%s: %s", path, why) : NULL;
}

const char *recordings_open(struct recordings *files, const struct board_options *options)
{
    const char *why = options->output ? open_output(files, options->output) : NULL;
    if (!why && options->pins)
        why = safe_file_open(&files->vcd, options->pins);
    if (!why && options->tmds)
        why = safe_file_open(&files->tmds, options->tmds);
    if (!why && options->trace)
        why = safe_file_open(&files->trace, options->trace);
    if (why)
        return why;

    if (files->vcd.stream)
        pin_log_begin(&files->pin_log, files->vcd.stream);
    files->trace_from = clock_at(options->trace_from_ms);
    files->trace_to = clock_at(options->trace_to_ms);
    return NULL;
}

void recordings_close(struct recordings *files)
{
    sink_close(files->sink);
    safe_file_discard(&files->output);
    safe_file_discard(&files->vcd);
    safe_file_discard(&files->tmds);
    safe_file_discard(&files->trace);
}

const char *recordings_write(struct recordings *files, const int16_t *samples, size_t count)
{
    const char *why = files->sink ? sink_write(files->sink, samples, count) : NULL;
    if (why)
        return of_output(files, why);
    if (files->vcd.stream && ferror(files->vcd.stream))
        return failure_of_file(files->vcd.name);
    if (files->tmds.stream && ferror(files->tmds.stream))
        return failure_of_file(files->tmds.name);
    return NULL;
}

static const char *begin_trace(struct recordings *files, const struct chip_model *model,
                               struct chip *chip, uint64_t clock)
{
    const char *name = files->trace.name;
    const char *path = files->trace.temporary ? files->trace.temporary : name;
    if ((files->tracing = model->trace(chip, path, clock)))
        return NULL;
    return errno == ENOTSUP ? failure("%s: a build with QUICK=1 can write no trace", name)
                            : failure_of_file(name);
}

const char *recordings_end_trace(struct recordings *files, const struct chip_model *model,
                                 struct chip *chip)
{
    bool failed = files->tracing && !model->trace_end(chip);
    files->tracing = false;
    return failed ? failure_of_file(files->trace.name) : NULL;
}

const char *recordings_switch_trace(struct recordings *files, const struct chip_model *model,
                                    struct chip *chip, uint64_t clock, uint64_t *next)
{
    bool early = clock < files->trace_from, late = !files->trace.stream || clock >= files->trace_to;
    *next = late ? UINT64_MAX : early ? files->trace_from : files->trace_to;
    if (early || late)
        return recordings_end_trace(files, model, chip);
    return files->tracing ? NULL : begin_trace(files, model, chip, clock);
}

const char *recordings_commit(struct recordings *files, uint64_t clock, enum board_keep keep,
                              const struct observer *observer)
{
    const char *why = files->sink ? of_output(files, sink_finish(files->sink)) : NULL;
    if (files->vcd.stream)
        pin_log_end(&files->pin_log, clock);
    if (files->trace.stream && clock <= files->trace_from) {
        observer_remark(observer, "%s: not written, since the run ended before --trace-from",
                        files->trace.name);
        safe_file_discard(&files->trace);
    }

    struct safe_file *each[] = {&files->output, &files->vcd, &files->tmds, &files->trace, NULL};
    for (struct safe_file **file = each; *file && !why; file++) {
        if ((*file)->replaces && keep == BOARD_KEEP_NEW)
            observer_remark(observer, "%s: left as it was, since the run was cut short",
                            (*file)->name);
        else if ((*file)->stream)
            why = safe_file_commit(*file);
    }
    return why;
}
