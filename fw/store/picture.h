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

// The last 1 MiB of SDRAM holds no pictures. A command may use it while it runs.
#define STORE_SCRATCH 0x41F00000u
#define STORE_SCRATCH_BYTES 0x00100000u

enum { RASTER_MIN_WIDTH = 64, RASTER_MAX_WIDTH = 768 };
enum { RASTER_MIN_HEIGHT = 16, RASTER_MAX_HEIGHT = 576 };

struct picture picture_native(uint32_t address, enum picture_format format,
                              const struct standard *standard);
struct picture picture_raster(uint32_t address, int width, int height, enum picture_format format,
                              const struct standard *standard);

// Whether the outputs can read it as it is.
bool picture_is_showable(const struct picture *picture);

// One pixel, from 0 to 255: a single value if grey, else R, G and B. In colour, the two pixels of
// a pair share their chroma, so writing one tints the other.
void picture_get(const struct picture *picture, int x, int y, int32_t values[3]);
void picture_put(const struct picture *picture, int x, int y, const int32_t values[3]);

// Its address, size, stride, format and standard, as a command's result.
void picture_reply(const struct picture *picture);

#endif
