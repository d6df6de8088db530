// One Verilated build of the chip. A model that can trace is slower even while it does not, so
// the program holds two, and chip.c chooses.
#ifndef CHIP_MODEL_H
#define CHIP_MODEL_H

#include "board/chip.h"

#ifdef __cplusplus
extern "C" {
#endif

struct chip_model {
    void (*open)(uint32_t seed, const uint8_t *firmware);
    void (*close)(void);
    void (*clock)(struct pins *pins, struct sdram_chip *sdram);
    bool (*trace)(const char *path, uint64_t clock);
    bool (*trace_end)(void);
};

extern const struct chip_model chip_model_fast;
extern const struct chip_model chip_model_traced __attribute__((weak)); // not in a QUICK build

#ifdef __cplusplus
}
#endif

#endif
