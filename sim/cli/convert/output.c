#include "cli/convert/output.h"

#include <stdlib.h>
#include <string.h>

#include "cli/interrupt.h"
#include "cli/memory.h"
#include "cli/remark.h"

// out.mkv, out-2.mkv and so on.
static char *name_of(const char *first, int file)
{
    const char *dot = strrchr(first, '.');
    return file ? text_printf("%.*s-%d%s", (int)(dot - first), first, file + 1, dot)
                : text_printf("%s", first);
}

static const char *end_file(struct output *output, bool last)
{
    struct safe_file *file = &output->files[output->count - 1];
    const char *why = output->encoder.id ? encoder_finish(&output->encoder) : NULL;
    encoder_close(&output->encoder);
    why = why ? why : carried_end_video(&output->carried, file, last);
    return why ? why : safe_file_sync(file);
}

static const char *may_begin_another(struct output *output, const struct placed *placed)
{
    double seconds = (double)placed->at / FRAME_CLOCK_HZ;
    if (path_is_stdout(output->conversion->output))
        return failure("the standard or scan changes at %.3f s, and standard output can carry only "
                       "one; go on with --from %.3f",
                       seconds, seconds);
    if (placed->file == OUTPUT_MOST_FILES)
        return failure("the standard or scan changes more than %d times by %.3f s; convert less at "
                       "a time, with --from and --to",
                       OUTPUT_MOST_FILES - 1, seconds);
    return end_file(output, false);
}

static const char *begin_file(struct output *output, const struct placed *placed)
{
    const struct conversion *conversion = output->conversion;
    const char *why = placed->file ? may_begin_another(output, placed) : NULL;
    if (why)
        return why;

    struct safe_file *file = &output->files[output->count];
    char *name = output->summaries[output->count++].name =
        name_of(conversion->output, placed->file);
    if (placed->file) {
        remark("the standard or scan changes at %.3f s, and %s begins there",
               (double)placed->at / FRAME_CLOCK_HZ, name);
        why = conversion_may_write(conversion, name);
    }
    if (why || (why = safe_file_open(file, name)) || !conversion->container)
        return why;
    const struct encoding_job job = {conversion->container, name,
                                     file->temporary ? file->temporary : name,
                                     output->sounds[placed->file], conversion->sound};
    return encoder_start(&output->encoder, &job, placed->frame);
}

static const char *put(void *context, const struct placed *placed)
{
    struct output *output = context;
    bool first = placed->number == 0;
    const char *why = interrupt_pending() ? INTERRUPTED : first ? begin_file(output, placed) : NULL;
    if (why || (why = carried_frame(&output->carried, placed)))
        return why;

    struct summary *summary = &output->summaries[placed->file];
    summary_add(summary, placed);
    if (output->log.stream)
        events_frame(&output->events, placed, first && placed->file ? summary->name : NULL);
    if (output->conversion->container)
        return encoder_write(&output->encoder, placed->frame);
    struct safe_file *file = &output->files[placed->file];
    bool mono = placed->frame->raster.format == PICTURE_GREY;
    return frame_write(file->stream, placed->frame, first, mono) ? NULL
                                                                 : failure_of_file(file->name);
}

const char *output_open(struct output *output, const struct conversion *conversion)
{
    const char *events = conversion->request->events;
    *output = (struct output){
        conversion, .timeline = {.start = conversion->plan.from, .put = put, .context = output}};
    const char *why = events ? safe_file_open(&output->log, events) : NULL;
    if (output->log.stream)
        events_begin(&output->events, output->log.stream);
    return why ? why : carried_open(&output->carried, conversion);
}

static const char *take_picture(void *context, const struct frame *picture)
{
    struct output *output = context;
    if (output->log.stream)
        events_picture(&output->events, picture);
    return timeline_add(&output->timeline, picture);
}

static const char *take_state(void *context, const struct signal_state *state)
{
    struct output *output = context;
    if (output->log.stream)
        events_state(&output->events, state);
    return timeline_pass(&output->timeline, state->at - FEED_LAG);
}

static const char *take_data(void *context, const struct field_data *field)
{
    struct output *output = context;
    return carried_field(&output->carried, field);
}

struct feed_reader output_reader(struct output *output)
{
    return (struct feed_reader){take_picture, take_state, output, take_data};
}

const char *output_commit(struct output *output, int64_t end)
{
    const char *why = timeline_end(&output->timeline, end);
    if (why || !output->count || (why = end_file(output, true)))
        return why;
    if (output->log.stream &&
        ((why = events_end(&output->events)) || (why = safe_file_sync(&output->log))))
        return why;
    if (interrupt_pending())
        return INTERRUPTED;

    for (int i = 0; i < output->count && !why; i++)
        why = safe_file_commit(&output->files[i]);
    why = why ? why : carried_commit(&output->carried);
    return why || !output->log.stream ? why : safe_file_commit(&output->log);
}

void output_close(struct output *output)
{
    encoder_close(&output->encoder);
    timeline_free(&output->timeline);
    carried_close(&output->carried);
    free(output->events.rows);
    safe_file_discard(&output->log);
    for (int i = 0; i < OUTPUT_MOST_FILES; i++) {
        safe_file_discard(&output->files[i]);
        free(output->summaries[i].name);
        if (output->sounds[i])
            fclose(output->sounds[i]);
    }
}
