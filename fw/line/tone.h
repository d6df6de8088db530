// A sine wave of known frequency among samples, found in integers. Phases are in 2^-32 turns.
#ifndef TONE_H
#define TONE_H

#include <stdint.h>

#define DEGREES(degrees) ((uint32_t)((degrees) * (1LL << 32) / 360))

enum {
    TONE_ONE = 1 << 13, // of a sine
    TONE_MAX_REACH = 40,
    FINE = 256, // levels and times that are finer than a code or a clock count in 1/FINE of one
};

// A frequency, and the window of 2 * reach + 1 samples over which it is fitted.
struct tone {
    int reach;
    int16_t cosine[TONE_MAX_REACH + 1], sine[TONE_MAX_REACH + 1];
    int32_t cosine_sum;               // over the window
    int32_t cosine_scale, sine_scale; // from correlations to amplitudes
};

// level + cosine * cos(wt) + sine * sin(wt), with t = 0 at the window's centre; in 1/FINE codes.
struct fit {
    int32_t level, cosine, sine;
};

// amplitude * cos(wt + phase)
struct polar {
    int32_t amplitude;
    uint32_t phase;
};

int32_t tone_sine(uint32_t phase);
int32_t tone_cosine(uint32_t phase);

// The window must hold about a cycle or more.
void tone_prepare(struct tone *tone, uint32_t step, int reach);

// By least squares, so the window need not hold whole cycles. Samples have 12 bits.
struct fit tone_fit(const struct tone *tone, const int16_t *centre);

struct polar tone_polar(struct fit fit);

// Of `count` samples, in 1/FINE codes.
int32_t mean_level(const int16_t *samples, int count);

#endif
