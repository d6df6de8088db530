// Waits for live frames and holds them. Each function that returns text gives NULL or a reason.
#ifndef TAKE_H
#define TAKE_H

#include "input/input.h"
#include "store/picture.h"

// The frames wanted of some inputs, and those that have come. An unused one is at NO_BUFFER.
struct take {
    uint64_t since; // `time_clocks`: a frame must begin after this
    bool wanted[INPUT_COUNT];
    uint32_t seen[INPUT_COUNT]; // the word of the last frame that was taken or passed over
    bool missed[INPUT_COUNT];   // others came between that one and the one before
    struct picture frames[INPUT_COUNT];
};

// From now on the input runs, and frames that begin count.
void take_begin(struct take *take, enum input_id input);

// Holds the input's newest frame if it counts and is new, and does not wait. Returns whether one is
// held, now or already.
bool take_try(struct take *take, enum input_id input);

// Holds the first whole frame of each wanted input, or with `still` the mean of its first four.
const char *take_first(struct take *take, bool still);

// Holds the frame of `leader` that follows the last, and the other input's newest.
const char *take_next(struct take *take, enum input_id leader);

void take_release(struct take *take); // the frames
void take_end(struct take *take);     // and the inputs

#endif
