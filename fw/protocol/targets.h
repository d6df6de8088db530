// Where the colours of 75 % bars fall on a vectorscope, for the live display and the host's plot.
#ifndef TARGETS_H
#define TARGETS_H

#include "protocol/standards.h"

struct target {
    const char *name;
    int16_t u, v; // peak, in thousandths of the span from black to white
};

enum { TARGET_COUNT = 6, TARGET_RADIUS = 474 }; // that of red and cyan

static const struct target targets[TARGET_COUNT] = {
    {"R", -110, 461},  {"MG", 217, 386},  {"B", 327, -75},
    {"CY", 110, -461}, {"G", -217, -386}, {"YL", -327, 75},
};

// Such thousandths as microvolts.
static inline int32_t target_uv(const struct standard *standard, int32_t thousandths)
{
    return thousandths * (standard->white - standard->black) * 175 / 1024; // 700 / 4096
}

#endif
