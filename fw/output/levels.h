// Turns the proc amp's settings into the coefficients of one input's `levels` block.
#ifndef LEVELS_H
#define LEVELS_H

#include "input/input.h"
#include "output/knobs.h"

// `colour` is the input's standard, or NULL if it has no burst, when all of it counts as luma.
// With `all`, registers are written even where nothing has changed.
void levels_program(enum input_id input, const struct knobs *knobs, const struct standard *colour,
                    bool all);

#endif
