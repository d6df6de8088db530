// A picture or video file as a stream of upright frames at a television's rate, which FFmpeg
// decodes.
#ifndef CLIP_H
#define CLIP_H

#include "media/picture/orientation.h"
#include "media/signal/bytes.h"
#include "protocol/standards.h"
#include "util/child.h"

enum { CLIP_PATIENCE_MS = 60000 }; // for a program's first word

struct clip {
    char *url;
    bool is_still;
    const char *codec;              // of a still, if its name may mislead FFmpeg
    struct orientation orientation; // of a still; FFmpeg turns a video
    double seconds, first_second;   // of a video; the latter is NAN if its frames have no times
};

const char *clip_open(struct clip *clip, struct bytes *bytes, const char *path);
void clip_close(struct clip *clip); // also due after a failure

// Starts a program that writes NUT from that frame on, and never ends. Before frame 0 and after
// the last, it repeats the nearest.
const char *clip_play(const struct clip *clip, const struct standard *standard, int64_t frame,
                      struct child *ffmpeg);

// For the errno of starting that program, which is in that Debian package; NULL for 0.
const char *clip_failure_to_start(int error, const char *program, const char *package);

#endif
