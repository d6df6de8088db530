// The Exif tag by which a camera says that it stored its picture on its side, or mirrored.
#ifndef ORIENTATION_H
#define ORIENTATION_H

#include <stdio.h>

#include "media/picture/bitmap.h"

// What makes the picture upright, in this order.
struct orientation {
    bool transpose;    // rows become columns
    bool mirror, flip; // left for right, and top for bottom
};

// Of a JPEG, PNG, WebP or TIFF file; upright if it has no tag, or is a pipe. Moves the stream.
struct orientation orientation_of_file(FILE *stream);

const char *orientation_apply(struct orientation orientation, struct bitmap *bitmap);

#endif
