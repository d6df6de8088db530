// `record`: the live pictures as a YUV4MPEG2 file, from the first that comes, with gaps filled.
#include <string.h>

#include "lib/advice.h"
#include "lib/commands/command.h"
#include "lib/feed.h"
#include "media/video/timeline.h"
#include "protocol/parse.h"
#include "util/paths.h"
#include "util/safe_file.h"

enum { MOST_FRAMES = 1000000 };
enum { PATIENCE = FRAME_CLOCK_HZ / 2 }; // for a first picture, before the board is asked why

struct recording {
    struct backporch *backporch;
    struct feed feed;
    struct timeline timeline;
    struct safe_file file;
    int32_t frames, filled, wanted;
    int64_t give_up_at; // unless there has been a picture
    bool changed;       // to a format that the file cannot hold
};

static const char *write_frame(void *context, const struct placed *placed)
{
    struct recording *recording = context;
    recording->changed |= placed->file && recording->frames < recording->wanted;
    if (!recording->changed && recording->frames < recording->wanted) {
        const struct frame *frame = placed->frame;
        if (!frame_write(recording->file.stream, frame, !recording->frames,
                         frame->raster.format == PICTURE_GREY))
            return failure_of_file(recording->file.name);
        recording->filled += placed->fill != FILL_NONE;
        observer_fraction(recording->backporch->observer,
                          (double)++recording->frames / recording->wanted);
    }
    recording->feed.stop |= recording->changed || recording->frames == recording->wanted;
    return NULL;
}

// Stills are far apart, and go into the file as if they were not.
static const char *take_picture(void *context, const struct frame *picture)
{
    struct recording *recording = context;
    struct frame frame = *picture;
    if (recording->feed.stills && recording->frames)
        frame.began = recording->timeline.last.began + frame_period(picture);
    return timeline_add(&recording->timeline, &frame);
}

static const char *take_state(void *context, const struct signal_state *state)
{
    struct recording *recording = context;
    int64_t sure = state->at - FEED_LAG, end = recording->feed.end;
    recording->feed.stop |= !recording->frames && state->at >= recording->give_up_at;
    return timeline_pass(&recording->timeline, sure < end ? sure : end);
}

static bool input_has_ended(const struct recording *recording)
{
    return (int64_t)board_clocks(recording->backporch->board) >= recording->feed.end;
}

// A capture may begin with any length of snow. So a file is played on, unless it seems to be read
// in the wrong way, and what the board says of it is kept in case no picture ever comes.
static const char *search_on(struct recording *recording)
{
    struct backporch *backporch = recording->backporch;
    const struct source *source = recording->feed.source;
    bool ends = source && !source_why_endless(source);
    char diagnosis[FAILURE_SIZE] = "the input did not stay locked for a whole picture";
    const char *why = firmware_ask(&backporch->link, NULL, "wait lock 0.25");
    if (why && (!ends || strcmp(why, INTERRUPTED) == 0))
        return why;
    if (why)
        snprintf(diagnosis, sizeof diagnosis, "%s", why);
    if (why && advice_on_files(backporch))
        return failure("%s", diagnosis);

    recording->give_up_at =
        ends ? INT64_MAX : (int64_t)board_clocks(backporch->board) + 4 * PATIENCE;
    why = feed_run(backporch, &recording->feed);
    return why || recording->frames ? why : failure("%s", diagnosis);
}

// The firmware gives up on a still that does not come, and has not said which input it was for.
static bool stills_have_ended(const struct recording *recording)
{
    struct board *board = recording->backporch->board;
    bool ended = recording->feed.stills && !link_fault(&recording->backporch->link);
    for (int i = 0; i < BOARD_INPUTS; i++)
        ended &= !board_source(board, i) || source_length_is_final(board_source(board, i));
    return ended;
}

static const char *record(struct recording *recording)
{
    struct backporch *backporch = recording->backporch;
    recording->timeline = (struct timeline){
        .start = TIMELINE_AT_FIRST_PICTURE, .put = write_frame, .context = recording};
    recording->feed =
        (struct feed){.reader = {take_picture, take_state, .context = recording}, .end = INT64_MAX};
    recording->give_up_at = (int64_t)board_clocks(backporch->board) + PATIENCE;

    const char *why = feed_run(backporch, &recording->feed);
    if (why && strcmp(why, INTERRUPTED) != 0 && stills_have_ended(recording))
        why = NULL;
    if (!why && !recording->frames)
        why = input_has_ended(recording) ? "no lock, or no whole picture, before the input ended"
                                         : search_on(recording);
    if (!why && input_has_ended(recording))
        why = timeline_end(&recording->timeline, recording->feed.end);
    timeline_free(&recording->timeline);
    return why;
}

static void tell_of_faults(const struct recording *recording, const char *name)
{
    const struct observer *observer = recording->backporch->observer;
    if (recording->frames < recording->wanted)
        observer_remark(observer, "%s: the %s after %d of the %d frames", name,
                        recording->changed ? "standard or scan changed" : "input ended",
                        (int)recording->frames, (int)recording->wanted);
    if (recording->filled)
        observer_remark(observer, "%s: %d of its frames repeat the last picture, to fill gaps",
                        name, (int)recording->filled);
}

const char *command_record(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count;
    struct recording recording = {.backporch = backporch};
    if (strcmp(words[0], "-") != 0 && !path_has_extension(words[0], "y4m"))
        return failure("%s: a recording's name must end in .y4m", words[0]);
    const char *why =
        parse_integer(words[1], "the count of frames", 1, MOST_FRAMES, &recording.wanted);
    if (why || (why = safe_file_open(&recording.file, words[0])))
        return why;

    if ((why = record(&recording)) || (why = safe_file_commit(&recording.file))) {
        safe_file_discard(&recording.file);
        return why;
    }
    tell_of_faults(&recording, words[0]);
    *value = json_integer(recording.frames);
    return NULL;
}
