// How a picture lies in SDRAM.
#ifndef LAYOUT_H
#define LAYOUT_H

#include "protocol/standards.h"

enum { SLOT_COUNT = 16 };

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

enum { RASTER_MIN_WIDTH = 64, RASTER_MAX_WIDTH = 768 };
enum { RASTER_MIN_HEIGHT = 16, RASTER_MAX_HEIGHT = 576 };

#endif
