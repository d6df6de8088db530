// The proc.* settings that shape the signal, in the units that the user gives them.
#ifndef KNOBS_H
#define KNOBS_H

#include <stdint.h>

struct knobs {
    int32_t gain, luma, chroma;         // tenths of a per cent
    int32_t sharpness;                  // tenths of a dB
    int32_t setup, clip, sync, burst;   // mV; all but the first may be SETTING_WORD
    int32_t burst_phase, genlock_phase; // tenths of a degree
    int32_t h_phase;                    // hundredths of a microsecond
    int32_t genlock_delay;              // ns
};

// `dividend` / `divisor`, to the nearest. The divisor is positive.
static inline int32_t rounded(int32_t dividend, int32_t divisor)
{
    return (dividend + (dividend < 0 ? -divisor : divisor) / 2) / divisor;
}

#endif
