// Makes the sound for a video file from a recording that ran beside the capture: resampled as
// `time_map` says, exactly as long as the frames, and silent where the recording is not. It keeps
// the recording's rate and channels.
#ifndef SOUND_TRACK_H
#define SOUND_TRACK_H

#include <stdio.h>

struct sound_layout {
    int rate, channels;
};

// Fails unless libsndfile can read the recording.
const char *sound_track_layout(const char *path, struct sound_layout *layout);

struct sound_track;

// Times are seconds of the recording, and may lie outside it. `began` is that of the first frame.
// Interleaved floats go to `stream`, whose errors are left to whoever closes it.
const char *sound_track_open(struct sound_track **track, const char *path, FILE *stream,
                             double period, double began);
const char *sound_track_next(struct sound_track *track, double began); // for each further frame
const char *sound_track_end(struct sound_track *track);                // after the last
void sound_track_close(struct sound_track *track);

#endif
