// A recorder takes its standard from the first fields that it is given, and the board powers up in
// PAL and needs two field syncs to know better. So `process` looks ahead in the input, and leaves a
// board that is about to see 525 lines as if it had last seen them. Lock still decides.
#ifndef FIRST_STANDARD_H
#define FIRST_STANDARD_H

#include "lib/instrument.h"
#include "lib/setup.h"

// Whether the input's first video has 525 lines, unless the -e commands say otherwise. Ask before
// any time has passed.
bool first_standard_is_525(struct backporch *backporch, const struct setup *setup);

// Does nothing if a preset has fixed the standard.
const char *first_standard_set_525(struct backporch *backporch);

#endif
