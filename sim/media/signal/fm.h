// Tells the FM signal of a tape's or disc's head from video, noise and steady tones, at any rate.
// Like the survey it serves only to advise.
#ifndef FM_H
#define FM_H

#include <stdbool.h>
#include <stddef.h>

enum { FM_SAMPLES = 1 << 15 }; // it needs so many, and looks at no more

bool fm_recognise(const float *samples, size_t count);

#endif
