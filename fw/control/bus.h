// The bus for those outside the drivers: the console's `reg`, `peek` and `poke`, and an app.
// A word for the control page reaches the settings at once, and may be refused by them.
#ifndef BUS_H
#define BUS_H

#include <stdint.h>

// Each returns NULL, or the reason that it failed.
const char *bus_read(uint32_t address, uint32_t *word);
const char *bus_write(uint32_t address, uint32_t mask, uint32_t bits); // the rest keep theirs

#endif
