// Brings a picture of any size within what a slot holds.
#ifndef FIT_H
#define FIT_H

#include "media/picture/bitmap.h"

bool bitmap_fits(const struct bitmap *bitmap);

// One that is too large is scaled to the screen of `rows` square pixels, with black bars to keep
// its shape. One that is too small has its pixels repeated.
const char *bitmap_fit(struct bitmap *bitmap, int rows);

#endif
