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
    bool deep;       // it has ten bits; only a native colour picture can
    bool anamorphic; // its shape is 16:9
};

enum { RASTER_MIN_WIDTH = 64, RASTER_MAX_WIDTH = 768 };
enum { RASTER_MIN_HEIGHT = 16, RASTER_MAX_HEIGHT = 576 };

// A raster of so few rows samples one field.
static inline bool picture_is_one_field(const struct picture *picture)
{
    return picture->height <= RASTER_MAX_HEIGHT / 2;
}

// A deep picture is an ordinary one, plus a byte of low bits for each pair of pixels. From bit 0
// that holds two for each of Y0, Cb, Y1 and Cr: the quarters, from -2 to 1, to add to its byte.
// A row's 360 such bytes fill its stride, then a row of one table, then a row of another.
enum { LOWS_IN_ROW = NATIVE_STRIDE - 2 * NATIVE_WIDTH, LOWS_IN_FIRST = 256, LOWS_IN_SECOND = 8 };
enum {
    LOWS_FIRST_TABLE = RASTER_MAX_HEIGHT * NATIVE_STRIDE,
    LOWS_SECOND_TABLE = LOWS_FIRST_TABLE + RASTER_MAX_HEIGHT * LOWS_IN_FIRST,
};

// Of the low bits of pixel x, from the picture's address.
static inline uint32_t picture_lows_offset(int x, int y)
{
    int pair = x / 2;
    if (pair < LOWS_IN_ROW)
        return (uint32_t)(y * NATIVE_STRIDE + 2 * NATIVE_WIDTH + pair);
    pair -= LOWS_IN_ROW;
    return (uint32_t)(pair < LOWS_IN_FIRST
                          ? LOWS_FIRST_TABLE + y * LOWS_IN_FIRST + pair
                          : LOWS_SECOND_TABLE + y * LOWS_IN_SECOND + pair - LOWS_IN_FIRST);
}

// From its address to its end.
static inline uint32_t picture_bytes(const struct picture *picture)
{
    return picture->deep ? LOWS_SECOND_TABLE + picture->height * (uint32_t)LOWS_IN_SECOND
                         : (uint32_t)picture->stride * picture->height;
}

#endif
