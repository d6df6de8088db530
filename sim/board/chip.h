// The FPGA: rtl/backporch.sv under Verilator. There is one in a process.
#ifndef CHIP_H
#define CHIP_H

#include <stddef.h>

#include "board/pins.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { CHIP_RAM_BYTES = 128 * 1024, CHIP_RESET_CLOCKS = 32 };

struct sdram_chip;

// Every register and memory starts at random, from `seed`, but for the CPU's memory, which holds
// `firmware` and zeros. With `traceable` the slower model is taken, which `chip_trace` needs.
void chip_open(uint32_t seed, const uint8_t firmware[CHIP_RAM_BYTES], bool traceable);
void chip_close(void);

// One rising edge of the 27 MHz clock, and the four of the SDRAM that begin with it. The inputs
// are those before the edge, and the outputs those after. Hold `reset` for CHIP_RESET_CLOCKS.
void chip_clock(struct pins *pins, struct sdram_chip *sdram);

// Writes every signal to an FST file, from now, which is called `clock`, until `chip_trace_end`.
// Each sets errno if it fails: ENOTSUP in a build that cannot trace.
bool chip_trace(const char *path, uint64_t clock);
bool chip_trace_end(void);

#ifdef __cplusplus
}
#endif

#endif
