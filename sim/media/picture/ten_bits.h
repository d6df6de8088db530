// The ten-bit samples of a deep picture, among the bytes that SDRAM holds for it. A row's sample i
// is its byte i: Y0, Cb, Y1, Cr and so on.
#ifndef TEN_BITS_H
#define TEN_BITS_H

#include <math.h>
#include <stddef.h>

#include "protocol/layout.h"

// Of any colour picture; one that is not deep gives four times its byte.
static inline int ten_bits_get(const struct picture *picture, const uint8_t *bytes, int i, int y)
{
    int lows = picture->deep ? bytes[picture_lows_offset(i / 2, y)] >> i % 4 * 2 : 0;
    int code = 4 * bytes[(size_t)y * picture->stride + (size_t)i] + (lows & 1) - (lows & 2);
    return code < 0 ? 0 : code;
}

// `value` is in 8-bit codes, from 0 to 255. The low bits must have been zeroed.
static inline void ten_bits_put(uint8_t *bytes, int i, int y, double value)
{
    long code = lround(4 * value);
    bytes[y * NATIVE_STRIDE + i] = (uint8_t)((code + 2) / 4);
    bytes[picture_lows_offset(i / 2, y)] |= (uint8_t)(code % 4 << i % 4 * 2);
}

// As YUV4MPEG2 has it, with the low byte first.
static inline void ten_bits_store(uint8_t *to, int code)
{
    to[0] = (uint8_t)code;
    to[1] = (uint8_t)(code >> 8);
}

#endif
