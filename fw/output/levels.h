// Turns the proc amp's settings into the coefficients of one input's `levels` block.
#ifndef LEVELS_H
#define LEVELS_H

#include "output/knobs.h"
#include "route/plan.h"

// Of `channel` only `colour` and `s_video` count. Without a burst, all of the signal is luma.
// With `all`, registers are written even where nothing has changed.
void levels_program(enum input_id input, const struct knobs *knobs,
                    const struct channel_plan *channel, bool all);

#endif
