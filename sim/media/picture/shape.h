// The shape of a picture's pixels, as files state it.
#ifndef SHAPE_H
#define SHAPE_H

#include "protocol/layout.h"

// In lowest terms; 0:0 where it is not known.
struct pixel_shape {
    long wide, tall;
};

struct pixel_shape picture_pixel_shape(const struct picture *picture);

#endif
