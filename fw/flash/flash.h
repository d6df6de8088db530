// The board's SPI NOR flash. Erasing sets a sector's bits, and programming clears bits.
#ifndef FLASH_H
#define FLASH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { FLASH_SECTOR_BYTES = 4096 };

uint32_t flash_identity(void); // its three JEDEC bytes, with the first highest

void flash_read(uint32_t address, void *data, size_t size);

// Each waits with the interrupt running, and returns false if the chip never finishes. Neither
// heeds Ctrl-C: the chip could not be stopped. A protected chip ignores both without a word.
bool flash_erase(uint32_t sector_address);
bool flash_program(uint32_t address, const void *data, size_t size);

#endif
