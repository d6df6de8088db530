// The SDRAM on the board, with one pad register on each pin in each direction.
#ifndef SDRAM_CHIP_H
#define SDRAM_CHIP_H

#include "board/pins.h"
#include "board/wires.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { SDRAM_CHIP_BYTES = 32 * 1024 * 1024 };

struct sdram_chip *sdram_chip_open(uint32_t seed); // full of random bytes
void sdram_chip_close(struct sdram_chip *chip);

// One rising edge at 108 MHz. Takes the ports as they were before the edge, and returns what
// `sdram_dq_in` is after it. Not called while the FPGA is in reset.
uint16_t sdram_chip_clock(struct sdram_chip *chip, const struct sdram_pins *pins);

// Breaks its wiring. `address` is {BA, A}; it changes which cell is reached, but not the mode word
// or the precharge.
void sdram_chip_break(struct sdram_chip *chip, struct wire_fault data, struct wire_fault address);

// The first rule that was broken, or NULL.
const char *sdram_chip_fault(const struct sdram_chip *chip);

// The contents, in the order that the CPU's window has them.
uint8_t *sdram_chip_bytes(struct sdram_chip *chip);

#ifdef __cplusplus
}
#endif

#endif
