#include "cli/convert/join.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/interrupt.h"
#include "cli/memory.h"
#include "cli/progress.h"

static const char *replay(const struct conversion *conversion, bool pixels,
                          const struct feed_reader *reader, int64_t *end)
{
    const char *why = NULL;
    int64_t count = plan_count(&conversion->plan);
    progress_begin(pixels ? "joining" : "making the sound");
    for (int64_t number = 0; number < count && !why; number++) {
        char *path = conversion_part_path(conversion, number);
        struct part_label label = conversion_part_label(conversion, number);
        why =
            interrupt_pending() ? INTERRUPTED : part_file_replay(path, &label, pixels, reader, end);
        free(path);
        progress_estimate((double)(number + 1) / (double)count, 0);
        if (!why && *end < label.part.to)
            break;
    }
    progress_end();
    return why;
}

struct dubbing {
    struct output *output;
    struct timeline timeline;
    struct sound_track *track; // of the file in hand
    FILE *stream;
};

// It has no name, so nothing is left of it however the program ends.
static FILE *scratch_file(const char *folder)
{
    char *path = text_printf("%s/sound-XXXXXX", folder);
    int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor >= 0)
        unlink(path);
    free(path);
    return descriptor < 0 ? NULL : fdopen(descriptor, "w+b");
}

static const char *check_stream(const struct dubbing *dubbing)
{
    bool sound = dubbing->stream && !ferror(dubbing->stream) && fflush(dubbing->stream) == 0;
    return sound ? NULL : failure_of_file(dubbing->output->conversion->folder);
}

static const char *end_track(struct dubbing *dubbing)
{
    if (!dubbing->track)
        return NULL;
    const char *why = sound_track_end(dubbing->track);
    why = why ? why : check_stream(dubbing);
    sound_track_close(dubbing->track);
    dubbing->track = NULL;
    return why;
}

static const char *dub(void *context, const struct placed *placed)
{
    struct dubbing *dubbing = context;
    const struct conversion *conversion = dubbing->output->conversion;
    double began = (double)(placed->at - conversion->request->audio_offset) / FRAME_CLOCK_HZ;
    if (placed->file >= OUTPUT_MOST_FILES) // which the output will refuse
        return NULL;
    if (placed->number) {
        const char *why = sound_track_next(dubbing->track, began);
        return why ? why : check_stream(dubbing);
    }

    const char *why = end_track(dubbing);
    if (why)
        return why;
    dubbing->stream = dubbing->output->sounds[placed->file] = scratch_file(conversion->folder);
    if ((why = check_stream(dubbing)))
        return why;
    return sound_track_open(&dubbing->track, conversion->request->audio, dubbing->stream,
                            (double)frame_period(placed->frame) / FRAME_CLOCK_HZ, began);
}

static const char *time_picture(void *timeline, const struct frame *picture)
{
    return timeline_add(timeline, picture);
}

static const char *time_state(void *timeline, const struct signal_state *state)
{
    return timeline_pass(timeline, state->at - FEED_LAG);
}

static const char *make_sounds(struct output *output)
{
    struct dubbing dubbing = {
        output, .timeline = {output->conversion->plan.from, dub, .context = &dubbing}};
    const struct feed_reader reader = {time_picture, time_state, .context = &dubbing.timeline};
    int64_t end = 0;
    const char *why = replay(output->conversion, false, &reader, &end);
    why = why ? why : timeline_end(&dubbing.timeline, end);
    why = why ? why : end_track(&dubbing);
    sound_track_close(dubbing.track);
    timeline_free(&dubbing.timeline);
    return why;
}

const char *join_parts(struct output *output, int64_t *end)
{
    const struct feed_reader reader = output_reader(output);
    const char *why = output->conversion->request->audio ? make_sounds(output) : NULL;
    return why ? why : replay(output->conversion, true, &reader, end);
}
