// The live frames of both inputs, whose writers run as the plan says. Every function may be called
// in the interrupt.
#ifndef FRAMES_H
#define FRAMES_H

#include "registers.h" // the FRAME_ fields of a frame's word
#include "route/wishes.h"
#include "store/picture.h"

enum { FRAME_TIME_CLOCKS = 256 }; // the unit of FRAME_BEGAN

uint32_t frame_newest(enum input_id input);
uint32_t frame_age_clocks(uint32_t word); // since its first row; wraps after 0.6 s

// Holds the buffer of the input's newest whole frame, and returns its word. Returns 0, and holds
// nothing, if there is none in the input's standard.
uint32_t frame_hold_newest(enum input_id input, struct picture *picture);

// The word that shows a native colour picture.
uint32_t frame_of_picture(const struct picture *picture);

#endif
