// Takes pictures from the inputs. Each function that returns text gives NULL or a reason.
#ifndef CAPTURE_H
#define CAPTURE_H

#include "store/take.h"

const char *capture(int slot);
int capture_bits(void); // the setting

// Consecutive pictures as `capture` would take them, into no slot.
struct series {
    struct take take;
    enum input_id left, right;
    bool luma_only; // the last picture should be grey, but was left in colour to keep its ten bits
};

// Starts the inputs and waits for lock. `series_end` must follow, even after a failure.
const char *series_begin(struct series *series);
// On success the caller holds the picture's buffer. It is an error if a frame was missed.
const char *series_take(struct series *series, bool first, struct picture *picture);
void series_end(struct series *series);

// The steps of those, for a caller that does its own waiting.
void series_open(struct series *series);   // starts the inputs
void series_choose(struct series *series); // sets `left` and `right` to what the eyes see now

// Holds one fresh native colour frame of each input, in any stereo mode, until it is released.
// Input B must be fitted.
const char *capture_pair(struct picture pair[INPUT_COUNT]);
void capture_release_pair(void);

#endif
