// A picture in SDRAM.
#ifndef PICTURE_H
#define PICTURE_H

#include "core/standards.h"

enum picture_format {
    PICTURE_GREY,   // a byte a pixel; black is 0 and white 255
    PICTURE_COLOUR, // BT.601 4:2:2, as bytes Y0 Cb Y1 Cr
};

enum { NATIVE_WIDTH = 720, NATIVE_STRIDE = 1536 };

struct picture {
    uint32_t address; // on the CPU's bus; a multiple of 8
    uint16_t width, height;
    uint16_t stride; // bytes; a multiple of 8
    enum picture_format format;
    bool native; // the BT.601 raster; otherwise one that spans 51.2 µs
    const struct standard *standard;
};

#endif
