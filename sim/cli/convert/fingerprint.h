// Tells whether a part was made from the same inputs, settings and firmware. It is the same on
// every machine that shares the files, by whatever path, and it reads only a little of a long
// input.
#ifndef FINGERPRINT_H
#define FINGERPRINT_H

#include "lib/setup.h"

// `sources` are the open inputs; either may be NULL.
uint64_t fingerprint_of(const struct setup *setup, struct source *const sources[BOARD_INPUTS]);

#endif
