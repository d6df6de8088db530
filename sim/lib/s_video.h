// A file whose chroma is apart reaches the simulated board as S-Video. Whenever the firmware does
// not take it so, the chroma is added to the luma, and the picture keeps its colour.
#ifndef S_VIDEO_H
#define S_VIDEO_H

#include "lib/instrument.h"

// Turns `input.source` from a to s-video, if there is such a file and the build can.
const char *s_video_choose(struct backporch *backporch);

// After a command that has succeeded. `defaults` and a preset bring S-Video back.
const char *s_video_follow(struct backporch *backporch, int count, char *const *words);

#endif
