#include "cli/convert/carried.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cli/remark.h"

enum { SAME_FIELD = FRAME_CLOCK_HZ / 125 }; // two boards time a field more alike than this
enum { FEW_PICTURES = 25 };                 // of the other shape are not worth a remark

const char *carried_open(struct carried *carried, const struct conversion *conversion)
{
    const struct request *request = conversion->request;
    *carried = (struct carried){conversion, .last_at = {-SAME_FIELD, -SAME_FIELD}};
    const char *why = NULL;
    if (request->teletext)
        why = data_file_open(&carried->files[0], request->teletext, SERVICE_TELETEXT);
    if (!why && request->captions)
        why = data_file_open(&carried->files[1], request->captions, SERVICE_CAPTION);
    return why;
}

const char *carried_field(struct carried *carried, const struct field_data *field)
{
    int64_t *last_at = &carried->last_at[line_is_in_field_2(field->last_line)];
    if (field->at - *last_at < SAME_FIELD)
        return NULL;
    *last_at = field->at;
    if (carried->count == carried->room) {
        size_t room = 2 * carried->room + 4;
        struct field_data *waiting = realloc(carried->waiting, room * sizeof *waiting);
        if (!waiting)
            return OUT_OF_MEMORY;
        carried->waiting = waiting;
        carried->room = room;
    }
    carried->waiting[carried->count++] = *field;
    return NULL;
}

static double seconds_at(const struct carried_video *video, int64_t frame)
{
    return (double)(frame * frame_period(&video->first)) / FRAME_CLOCK_HZ;
}

// Counts back to frame 0 from the first code that comes. A progressive source has two frames to it.
static void note_timecode(struct carried_video *video, const struct field_data *field)
{
    for (int i = 0; i < field->count && !*video->timecode; i++) {
        if (field->slices[i].service != SERVICE_VITC)
            continue;
        struct timecode code = timecode_of_vitc(
            field->slices[i].value, video->first.raster.standard->lines == 625 ? 25 : 30);
        code.frames -= (video->frames - 1) / (video->first.field_lines ? 2 : 1);
        timecode_text(code, video->timecode);
    }
}

// It belongs to the latest frame.
static const char *use_field(struct carried *carried, const struct field_data *field)
{
    const struct container *container = carried->conversion->container;
    double seconds = seconds_at(&carried->video, carried->video.frames - 1);
    const char *why = NULL;
    carried->losses += field->after_loss;
    for (int i = 0; i < CARRIED_FILES && !why; i++)
        if (carried->files[i].file.stream)
            why = data_file_add(&carried->files[i], field, carried->earlier_seconds + seconds);
    if (why || !container || !container_has_text(container))
        return why;
    note_timecode(&carried->video, field);
    return subtitles_add(&carried->subtitles, field, seconds);
}

static const char *use_fields_before(struct carried *carried, int64_t time)
{
    const char *why = NULL;
    size_t used = 0;
    while (!why && used < carried->count && field_data_frame_began(&carried->waiting[used]) < time)
        why = use_field(carried, &carried->waiting[used++]);
    carried->count -= used;
    if (used)
        memmove(carried->waiting, carried->waiting + used,
                carried->count * sizeof *carried->waiting);
    return why;
}

const char *carried_frame(struct carried *carried, const struct placed *placed)
{
    struct carried_video *video = &carried->video;
    if (!video->frames++) {
        video->first = *placed->frame;
        video->first.samples = NULL;
    }
    if (placed->fill == FILL_NONE) {
        video->pictures++;
        video->anamorphic += placed->frame->raster.anamorphic;
    }
    return use_fields_before(carried, placed->at + frame_period(&video->first) / 2);
}

static const char *rewrite(const struct carried *carried, struct safe_file *video,
                           const struct picture *raster)
{
    struct safe_file amended;
    const char *why = safe_file_open(&amended, video->name);
    if (why)
        return why;
    bool reshaped = raster->anamorphic != carried->video.first.raster.anamorphic;
    const struct amendment amendment = {.container = carried->conversion->container,
                                        .name = video->name,
                                        .from = video->temporary,
                                        .to = amended.temporary,
                                        .raster = reshaped ? raster : NULL,
                                        .timecode = carried->video.timecode,
                                        .subtitles = &carried->subtitles};
    why = amended.temporary ? encoder_amend(&amendment)
                            : failure("%s: it is no longer a file", video->name);
    safe_file_discard(why ? &amended : video);
    if (!why)
        *video = amended;
    return why;
}

// None of these is known until the last frame, so the encoded file is copied with them added.
static const char *amend(const struct carried *carried, struct safe_file *file)
{
    const struct carried_video *video = &carried->video;
    struct picture raster = video->first.raster;
    bool can = carried->conversion->container && file->temporary;
    bool has_text = carried->subtitles.count || *video->timecode;
    if (can)
        raster.anamorphic = 2 * video->anamorphic > video->pictures;
    int64_t others = raster.anamorphic ? video->pictures - video->anamorphic : video->anamorphic;
    if (others >= FEW_PICTURES || 2 * others > video->pictures)
        remark("%s is marked as %s, but %" PRId64 " of its %" PRId64 " pictures are not; "
               "picture.aspect chooses",
               file->name, raster.anamorphic ? "16:9" : "4:3", others, video->pictures);
    if (has_text && !can)
        remark("%s is not a file, so its subtitles and time code are left out", file->name);
    bool needs = has_text || raster.anamorphic != video->first.raster.anamorphic;
    return can && needs ? rewrite(carried, file, &raster) : NULL;
}

const char *carried_end_video(struct carried *carried, struct safe_file *video, bool last)
{
    double seconds = seconds_at(&carried->video, carried->video.frames);
    const char *why = last ? use_fields_before(carried, INT64_MAX) : NULL;
    why = why ? why : subtitles_end(&carried->subtitles, seconds);
    why = why ? why : amend(carried, video);
    for (int i = 0; i < CARRIED_FILES && last && !why; i++)
        if (carried->files[i].file.stream)
            why = data_file_end(&carried->files[i]);
    carried->earlier_seconds += seconds;
    carried->video = (struct carried_video){0};
    subtitles_free(&carried->subtitles);
    return why;
}

const char *carried_commit(struct carried *carried)
{
    const char *why = NULL;
    if (carried->losses)
        remark("warning: data lines were lost in %" PRId64 " places", carried->losses);
    for (struct data_file *data = carried->files; data < carried->files + CARRIED_FILES; data++) {
        if (why || !data->file.stream)
            continue;
        if (!data->count)
            remark("%s: the input has no %s", data->file.name,
                   data->service == SERVICE_TELETEXT ? "teletext" : "captions");
        why = safe_file_commit(&data->file);
    }
    return why;
}

void carried_close(struct carried *carried)
{
    for (int i = 0; i < CARRIED_FILES; i++)
        safe_file_discard(&carried->files[i].file);
    subtitles_free(&carried->subtitles);
    free(carried->waiting);
}
