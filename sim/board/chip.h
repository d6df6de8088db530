// The FPGA: rtl/backporch.sv under Verilator.
#ifndef CHIP_H
#define CHIP_H

#include <stddef.h>

#include "board/pins.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { CHIP_RAM_BYTES = 128 * 1024, CHIP_RESET_CLOCKS = 32 };

struct chip;
struct sdram_chip;

// One Verilated build of the chip.
struct chip_model {
    // Every register and memory starts at random, from `seed`, but for the CPU's memory, which
    // holds `firmware` and zeros. NULL if memory is short.
    struct chip *(*open)(uint32_t seed, const uint8_t firmware[CHIP_RAM_BYTES]);
    void (*close)(struct chip *chip);

    // One rising edge of the 27 MHz clock, and the four of the SDRAM that begin with it. The inputs
    // are those before the edge, and the outputs those after. Hold `reset` for CHIP_RESET_CLOCKS.
    void (*clock)(struct chip *chip, struct pins *pins, struct sdram_chip *sdram);

    // Writes every signal to an FST file, from now, which is called `clock`, until `trace_end`.
    // Each sets errno if it fails: ENOTSUP in a model that cannot trace.
    bool (*trace)(struct chip *chip, const char *path, uint64_t clock);
    bool (*trace_end)(struct chip *chip);
};

// A model that can trace is slower even while it does not, so the program holds both kinds.
extern const struct chip_model chip_model_fast;
extern const struct chip_model chip_model_traced __attribute__((weak)); // not in a QUICK build

#ifdef __cplusplus
}
#endif

#endif
