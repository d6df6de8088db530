// FFmpeg, as a child that is fed YUV4MPEG2 and writes a video file.
#ifndef ENCODER_H
#define ENCODER_H

#include <sys/types.h>

#include "media/data/subtitles.h"
#include "media/video/frame.h"
#include "media/video/sound_track.h"

// A kind of video file, and how FFmpeg makes it.
struct container;

const struct container *container_of_path(const char *path); // by its extension, or NULL
bool container_has_text(const struct container *container);  // subtitles and a time code

// Fails unless FFmpeg is there and has the encoders, so that a long job can be refused at once.
const char *encoder_check(const struct container *container, bool with_sound);

struct encoding_job {
    const struct container *container;
    const char *name, *path; // the file's, in messages and to write to
    FILE *sound;             // interleaved floats, flushed; or NULL
    struct sound_layout layout;
};

struct encoder {
    const char *name;
    pid_t id;
    FILE *input, *messages;
    bool begun;
};

// `encoder_close` is due after any of these. It kills an encoder that has not finished.
const char *encoder_start(struct encoder *encoder, const struct encoding_job *job,
                          const struct frame *first);
const char *encoder_write(struct encoder *encoder, const struct frame *frame);
const char *encoder_finish(struct encoder *encoder);
void encoder_close(struct encoder *encoder);

// A copy of a finished file, with the same pictures and sound.
struct amendment {
    const struct container *container;
    const char *name, *from, *to;      // the file's in messages, and the two paths
    const struct picture *raster;      // whose shape it is to state; NULL keeps the old
    const char *timecode;              // of frame 0, or ""
    const struct subtitles *subtitles; // after `subtitles_end`
};

const char *encoder_amend(const struct amendment *amendment);

#endif
