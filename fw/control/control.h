// Keeps the control page and the settings one state. Every change of a setting is written to the
// page at once, and what others write to the page reaches the settings at the next poll.
#ifndef CONTROL_H
#define CONTROL_H

#include <stdbool.h>
#include <stdint.h>

// Hands such writes to the settings now, without waiting for that poll.
void control_take_writes(void);

// Whether this is one of the page's registers that stand for settings.
bool control_has(uint32_t address);

// Changes the bits of `mask` in such a register. Returns NULL, or the settings' reason to refuse.
const char *control_write(uint32_t address, uint32_t mask, uint32_t bits);

#endif
