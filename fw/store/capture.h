// Takes pictures from the inputs. Each function that returns text gives NULL or a reason.
#ifndef CAPTURE_H
#define CAPTURE_H

#include "input/input.h"
#include "store/picture.h"

const char *capture(int slot);

// Consecutive frames as `capture` would take them, into no slot. Each is given to `each`, and lasts
// until that returns. It is an error if one is missed.
const char *capture_frames(uint32_t count, const char *(*each)(const struct picture *));

// Holds one fresh native colour frame of each input, in any stereo mode, until it is released.
const char *capture_pair(struct picture pair[INPUT_COUNT]);
void capture_release_pair(void);

#endif
