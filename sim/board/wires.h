// Faults of a board's wiring, which the tests put into its models.
#ifndef WIRES_H
#define WIRES_H

#include <stdint.h>

// Each is a mask of the wires of one bus. All zeros is a sound bus.
struct wire_fault {
    uint32_t stuck_low, stuck_high;
    uint32_t shorted_low, shorted_high; // together; if they differ, that level wins
    uint32_t swapped;                   // two of them
};

// What arrives when `levels` are sent.
static inline uint32_t wires_carry(const struct wire_fault *fault, uint32_t levels)
{
    if (levels & fault->swapped && ~levels & fault->swapped)
        levels ^= fault->swapped;
    if (~levels & fault->shorted_low)
        levels &= ~fault->shorted_low;
    if (levels & fault->shorted_high)
        levels |= fault->shorted_high;
    return (levels & ~fault->stuck_low) | fault->stuck_high;
}

#endif
