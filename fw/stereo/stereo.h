// Two cameras, as other features need to know of them.
#ifndef STEREO_H
#define STEREO_H

#include "input/input.h"
#include "store/picture.h"

enum stereo_mode {
    STEREO_OFF,
    STEREO_SEQUENTIAL,
    STEREO_PLAYBACK,
    STEREO_ANAGLYPH,
    STEREO_SIDE_BY_SIDE,
};

enum eye { EYE_LEFT, EYE_RIGHT };

enum stereo_mode stereo_mode(void);
bool stereo_swapped(void);
bool stereo_needs_both(void); // the mode takes pictures from both inputs
bool stereo_mixes(void);      // and makes one picture of them: anaglyph or side-by-side

// The input that this eye sees now. In `sequential`, field 1 is the left eye's. It is the same
// for both eyes unless the mode needs both inputs and both are fit for it.
enum input_id stereo_input(enum eye eye);

// Starts the engine on the mode's picture of two frames. Returns false if it is busy.
bool stereo_combine(const struct picture *left, const struct picture *right,
                    const struct picture *to);

#endif
