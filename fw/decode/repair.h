// The repair of a tape's drop-outs, and their count.
#ifndef REPAIR_H
#define REPAIR_H

#include "input/input.h"

// Picture lines that had one since reset, while that input was decoded. It wraps.
uint32_t repair_dropouts(enum input_id input);

#endif
