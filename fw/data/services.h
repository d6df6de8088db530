// What the cells of each kind of data line mean, and whether they can be believed.
#ifndef SERVICES_H
#define SERVICES_H

#include "data/slicer.h"

// Fills `slice`, whatever the cells are, and returns whether they pass their service's checks.
bool service_decode(const struct sliced_line *sliced, struct slice *slice);

#endif
