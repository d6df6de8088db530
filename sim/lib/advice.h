// Adds to the reason for a failure what only the host knows: its own commands' names, and what the
// input files look like.
#ifndef ADVICE_H
#define ADVICE_H

#include "lib/instrument.h"

// Leaves the whole in `backporch->reason`, which `why` must not be.
void advice_add(struct backporch *backporch, const char *why, int count, char *const *words);

// Whether that command of a simulated board has failed for want of a signal.
bool advice_lacks_lock(struct backporch *backporch, const char *why, int count, char *const *words);

// What is wrong with the way that an input file is read, if its contents tell; else NULL.
const char *advice_on_files(struct backporch *backporch);

#endif
