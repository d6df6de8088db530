// A picture on its way between a file and a slot. Grey and RGB run from 0 to 255; YCbCr has the
// levels of BT.601.
#ifndef BITMAP_H
#define BITMAP_H

#include <math.h>
#include <stddef.h>

#include "media/picture/shape.h"

enum { BITMAP_LONGEST_SIDE = 16384, BITMAP_MOST_PIXELS = 50000000 };

enum bitmap_space { BITMAP_GREY, BITMAP_RGB, BITMAP_YCBCR };

struct bitmap {
    int width, height;
    enum bitmap_space space;
    bool chroma_halved; // the even pixels hold all of its chroma
    uint8_t *pixels;    // row by row, one byte each or three
    struct pixel_shape shape;
    float *exact; // NULL, or `pixels` before rounding, in a picture of more than eight bits
};

const char *bitmap_check_size(long width, long height);
// Filled with zeros.
const char *bitmap_create(struct bitmap *bitmap, int width, int height, enum bitmap_space space);
void bitmap_free(struct bitmap *bitmap);

static inline size_t bitmap_channels(const struct bitmap *bitmap)
{
    return bitmap->space == BITMAP_GREY ? 1 : 3;
}

static inline uint8_t *bitmap_at(const struct bitmap *bitmap, int x, int y)
{
    return bitmap->pixels +
           ((size_t)y * (size_t)bitmap->width + (size_t)x) * bitmap_channels(bitmap);
}

// Rounds and saturates.
static inline uint8_t bitmap_byte(double value)
{
    return value <= 0 ? 0 : value >= 255 ? 255 : (uint8_t)lround(value);
}

// From now on the bitmap has `exact`, which `bitmap_put` keeps in step with `pixels`.
const char *bitmap_deepen(struct bitmap *bitmap);
void bitmap_round(struct bitmap *bitmap); // takes `exact` away

// Whether a slot could hold more than eight bits of it, so that a reader should keep them.
static inline bool bitmap_may_stay_deep(const struct bitmap *bitmap)
{
    return bitmap->width == NATIVE_WIDTH && bitmap->height <= RASTER_MAX_HEIGHT &&
           bitmap->space != BITMAP_GREY;
}

// `sample` points into `pixels`.
static inline double bitmap_get(const struct bitmap *bitmap, const uint8_t *sample)
{
    return bitmap->exact ? bitmap->exact[sample - bitmap->pixels] : (double)*sample;
}

static inline void bitmap_put(struct bitmap *bitmap, uint8_t *sample, double value)
{
    *sample = bitmap_byte(value);
    if (bitmap->exact)
        bitmap->exact[sample - bitmap->pixels] = value <= 0 ? 0 : value >= 255 ? 255 : (float)value;
}

// In place. Only from grey to colour does it take memory, and so can fail.
const char *bitmap_convert(struct bitmap *bitmap, enum bitmap_space space);

// Fills in the chroma of a YCbCr bitmap's odd pixels from its even ones.
void bitmap_interpolate_chroma(struct bitmap *bitmap);

// From and to the `picture_bytes` that SDRAM holds. A deep picture unpacks to a bitmap with
// `exact`. Packing takes zeroed bytes, and converts `bitmap`, which for a colour picture must have
// colour.
const char *bitmap_unpack(struct bitmap *bitmap, const struct picture *picture,
                          const uint8_t *bytes);
void bitmap_pack(struct bitmap *bitmap, const struct picture *picture, uint8_t *bytes);

#endif
