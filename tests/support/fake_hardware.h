// core/hardware.h for firmware that runs on the host. Registers are plain memory, the SDRAM is an
// array, and `cpu_sleep` is a millisecond with its tick. Every function is weak, so a test may
// replace any: its own `reg_read` can fall back on `fake_register`.
#ifndef FAKE_HARDWARE_H
#define FAKE_HARDWARE_H

#include "core/hardware.h"

uint32_t *fake_register(uint32_t address);

// Runs the firmware's interrupt, with interrupts off as on the chip.
void fake_interrupt(uint32_t events);

// From now on `interrupt` breaks into the firmware, at points that `seed` chooses among its basic
// blocks, one in `odds` on average. One that falls while interrupts are off waits until they are
// on. NULL ends it. Returns how many were delivered since the last call.
unsigned fake_races(void (*interrupt)(void), uint32_t seed, uint32_t odds);

// Between these two, what the firmware prints is kept. The text lasts until the next pair.
void fake_listen(void);
const char *fake_heard(void);

// Runs a console line in JSON mode. Returns the reply's JSON or text, or "error: REASON".
const char *fake_command(const char *line);

#endif
