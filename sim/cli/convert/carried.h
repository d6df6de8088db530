// What a conversion carries over from the field blanking: the files of --teletext and --captions,
// and each video file's subtitles, time code and shape. A field's data waits here until its frame
// has been placed, so it keeps step with the picture however fast the tape ran.
#ifndef CARRIED_H
#define CARRIED_H

#include "cli/convert/conversion.h"
#include "media/data/data_file.h"
#include "media/data/subtitles.h"
#include "media/data/timecode.h"
#include "media/video/timeline.h"

enum { CARRIED_FILES = 2 };

struct carried {
    const struct conversion *conversion;
    struct data_file files[CARRIED_FILES]; // each stream is NULL unless it was asked for
    struct field_data *waiting;
    size_t count, room;
    int64_t last_at[2]; // of each field, by which what two parts have kept is known
    int64_t losses;
    double earlier_seconds; // in the video files before this one

    struct carried_video {
        struct frame first; // without its samples
        int64_t frames, pictures, anamorphic;
        char timecode[TIMECODE_TEXT_SIZE];
    } video;
    struct subtitles subtitles;
};

// `carried_close` is due even after a failure.
const char *carried_open(struct carried *carried, const struct conversion *conversion);
const char *carried_field(struct carried *carried, const struct field_data *field);
const char *carried_frame(struct carried *carried, const struct placed *placed);

// Follows the `last` or any other video file's last frame, once its encoder has finished. It may
// put another file of the same name in the place of `video`.
const char *carried_end_video(struct carried *carried, struct safe_file *video, bool last);

const char *carried_commit(struct carried *carried);
void carried_close(struct carried *carried);

#endif
