// What others need to know of `save` and `load`.
#ifndef PICTURES_H
#define PICTURES_H

#include "lib/instrument.h"
#include "media/picture/bitmap.h"

// Fails unless the name ends as one of the picture formats.
const char *pictures_check_name(const char *path);

// Fetches a picture's pixels from the board. On success the caller frees the bitmap.
const char *pictures_fetch(struct backporch *backporch, const struct picture *picture,
                           struct bitmap *bitmap);

#endif
