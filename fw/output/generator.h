// Turns a standard, a choice of sources and the proc amp's settings into the output's registers.
#ifndef GENERATOR_H
#define GENERATOR_H

#include "input/input.h"
#include "output/knobs.h"
#include "output/proc.h"

// The first three are the values of `output.control`'s timing field. The last two say why the
// output runs free although it should be genlocked.
enum timing { TIMING_CRYSTAL, TIMING_A, TIMING_B, TIMING_NO_REFERENCE, TIMING_MISMATCH };

// What the output is to do. It has no padding, so that two can be compared as bytes.
struct route {
    const struct standard *standard;
    uint16_t progressive_lines; // 0 for an interlaced scan
    uint8_t timing, vbi;        // enum timing, enum proc_vbi
    bool live, direct, colour;
    uint8_t fields_from_b; // on the direct path: bit 0 for field 1, bit 1 for field 2
};

// With `all`, registers are written even where nothing has changed.
void generator_program(const struct route *route, const struct knobs *knobs, bool all);

int32_t generator_burst_phase(const struct knobs *knobs); // s0.16 turns

#endif
