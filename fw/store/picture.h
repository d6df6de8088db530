// A picture in SDRAM.
#ifndef PICTURE_H
#define PICTURE_H

#include "protocol/layout.h"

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

// Its address, size, stride, format, standard and bits, as a command's result.
void picture_reply(const struct picture *picture);

#endif
