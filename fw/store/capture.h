// Takes pictures from the inputs. Each function that returns text gives NULL or a reason.
#ifndef CAPTURE_H
#define CAPTURE_H

#include "input/input.h"
#include "store/picture.h"

const char *capture(int slot);

// Holds one fresh native colour frame of each input, in any stereo mode, until it is released.
const char *capture_pair(struct picture pair[INPUT_COUNT]);
void capture_release_pair(void);

#endif
