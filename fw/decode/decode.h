// The two colour decoders. They follow the plan, from their next field.
#ifndef DECODE_H
#define DECODE_H

#include "decode/colour_matrix.h"
#include "input/input.h"

// The frames over which this signal's subcarrier should cancel, or 0 if it cannot.
unsigned decode_colour_frames(enum input_id input);
// Changes whenever the subcarrier loses its place against the lines, as it does all the time on a
// tape. It has cancelled over a sequence only if this reads the same before and after.
uint32_t decode_slips(enum input_id input);

// The factors that its decoder was last given.
struct colour_matrix decode_matrix(enum input_id input);

// Clocks from a line's 0H at the connector to the start of its decoded line.
uint32_t decode_delay(enum input_id input);

#endif
