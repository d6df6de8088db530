// The two colour decoders.
#ifndef DECODE_H
#define DECODE_H

#include "input/input.h"

// Each takes effect from the next field, and may be called in the interrupt.
void decode_enable(enum input_id input, bool on);
// Composite video as luma, and wide-band chroma: a mean over a colour sequence separates them.
void decode_unseparated(enum input_id input, bool on);

// The frames over which this signal's subcarrier cancels, or 0 if it does not.
unsigned decode_colour_frames(enum input_id input);

#endif
