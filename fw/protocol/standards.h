// The television systems. A standard is a row of this table, never a branch in the RTL.
#ifndef STANDARDS_H
#define STANDARDS_H

#include <stdbool.h>
#include <stdint.h>

enum standard_id {
    STANDARD_PAL,
    STANDARD_NTSC,
    STANDARD_NTSC_J,
    STANDARD_PAL_M,
    STANDARD_PAL_N,
    STANDARD_PAL_60,
    STANDARD_NTSC_443,
    STANDARD_SECAM,
    STANDARD_COUNT,
};

// The first so many have a burst, and can be encoded.
enum { STANDARD_BURST_COUNT = STANDARD_SECAM };

// Levels in the RTL's unit, `video_pkg::sample_t`: 4096 is 700 mV.
#define LEVEL_OF_MV(mv) ((int32_t)(((mv)*4096 + ((mv) < 0 ? -350 : 350)) / 700))

struct standard {
    const char *name;
    uint16_t lines, rows; // of a frame, and of the native picture
    uint16_t line_clocks;
    uint16_t first_pixel;  // clocks from 0H to BT.601 pixel 0
    bool pal;              // V changes sign from line to line
    bool secam;            // colour is FM about the subcarrier, with no burst
    uint8_t colour_frames; // after which the subcarrier repeats; 0 if it is not tied to the lines
    uint32_t subcarrier_turns, subcarrier_clocks; // exactly so many turns in so many clocks
    uint32_t subcarrier_step;                     // u0.32 turns a clock, rounded
    int16_t sync, black, white, burst; // levels; sync is positive, and burst is peak to peak
    uint16_t burst_start, burst_end;   // clocks from 0H, at half height
};

extern const struct standard standards[STANDARD_COUNT];

const struct standard *standard_find(const char *name); // or NULL

// The system in which a picture of this standard leaves the encoder.
static inline const struct standard *standard_encoded(const struct standard *standard)
{
    return standard->secam ? &standards[STANDARD_PAL] : standard;
}

#endif
