// The factors that turn a decoder's levels into BT.601 codes, in sixteenths.
#ifndef COLOUR_MATRIX_H
#define COLOUR_MATRIX_H

#include "protocol/standards.h"

struct colour_matrix {
    int32_t luma_gain;                                  // u1.14
    int32_t luma_offset;                                // s10.4 codes
    int32_t cb_from_u, cb_from_v, cr_from_u, cr_from_v; // s4.12
};

// Chroma is scaled by the standard's burst over `burst` (a level, peak to peak; 0 if unknown), by
// 1/4 to 6 times. It comes out as a receiver would show it if the burst led by `burst_phase`
// (s0.16 turns): with another hue in NTSC, and paler in PAL.
struct colour_matrix colour_matrix(const struct standard *standard, int32_t burst,
                                   int32_t burst_phase);

// SECAM's U and V come at their true size and angle. `saturation` is in thousandths, up to 4000.
struct colour_matrix colour_matrix_secam(int32_t saturation);

#endif
