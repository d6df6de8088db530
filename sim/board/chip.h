// The FPGA: rtl/backporch.sv under Verilator.
#ifndef CHIP_H
#define CHIP_H

#include <stddef.h>

#include "board/pins.h"
#include "registers.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { CHIP_RAM_BYTES = RAM_BYTES, CHIP_RESET_CLOCKS = 32 };

struct chip;
struct sdram_chip;

// The converters' ports, for each of some clocks.
struct chip_samples {
    const uint16_t *adc_a, *adc_b;
    uint16_t *dac;
    size_t count;
};

// One Verilated build of the chip.
struct chip_model {
    // Every register and memory starts at random, from `seed`, but for the CPU's memory, which
    // holds `firmware` and zeros. NULL if memory is short.
    struct chip *(*open)(uint32_t seed, const uint8_t firmware[CHIP_RAM_BYTES]);
    void (*close)(struct chip *chip);

    // Gives a rising edge of the 27 MHz clock for each sample, and the four of the SDRAM that begin
    // with it. The inputs are those before an edge, and the outputs those after. Stops after one
    // that changes a pin of the serial line, flash, panel or DDC, and returns how many it has
    // given. Hold `reset` for CHIP_RESET_CLOCKS.
    size_t (*run)(struct chip *chip, struct pins *pins, struct sdram_chip *sdram,
                  const struct chip_samples *samples);

    // Only in a model that holds the SDRAM's contents itself, and needs no `sdram`.
    uint8_t *(*sdram_bytes)(struct chip *chip);

    // Writes every signal to an FST file, from now, which is called `clock`, until `trace_end`.
    // Each sets errno if it fails: ENOTSUP in a model that cannot trace.
    bool (*trace)(struct chip *chip, const char *path, uint64_t clock);
    bool (*trace_end)(struct chip *chip);
};

// A model that can trace is slower even while it does not, so the program holds both kinds.
extern const struct chip_model chip_model_fast;
extern const struct chip_model chip_model_traced __attribute__((weak)); // not in a QUICK build

// Input A and the way to memory, with no input B, panel or outputs.
extern const struct chip_model chip_model_lean __attribute__((weak)); // not in the tests' builds

#ifdef __cplusplus
}
#endif

#endif
