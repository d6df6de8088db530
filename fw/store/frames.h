// The live frames of both inputs. Every function may be called in the interrupt.
#ifndef FRAMES_H
#define FRAMES_H

#include "input/input.h"
#include "registers.h" // the FRAME_ fields of a frame's word
#include "store/picture.h"

enum { FRAME_TIME_CLOCKS = 256 }; // the unit of FRAME_BEGAN

enum frames_use {
    FRAMES_UNUSED,
    FRAMES_SINGLE,
    FRAMES_MEAN,             // of four frames, each with luma and chroma separated
    FRAMES_MEAN_UNSEPARATED, // of four frames over which the subcarrier cancels
};

// What a capture needs of an input, besides what the outputs do.
void frames_use(enum input_id input, enum frames_use use);

// Runs the decoders and writers that are needed, and no others.
void frames_update(void);
void frames_restore(void); // likewise, whatever the registers hold; the live frames are given up

uint32_t frame_newest(enum input_id input);
uint32_t frame_age_clocks(uint32_t word); // since its first row; wraps after 0.6 s

// Holds the buffer of the input's newest whole frame, and returns its word. Returns 0, and holds
// nothing, if there is none in the input's standard.
uint32_t frame_hold_newest(enum input_id input, struct picture *picture);

// The word that shows a native colour picture.
uint32_t frame_of_picture(const struct picture *picture);

#endif
