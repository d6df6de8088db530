// A 4 MB SPI NOR flash in mode 0. It knows the commands 02 (program), 03 (read), 04 and 06 (write
// disable and enable), 05 (status), 20 (erase 4 kB) and 9F (identity), and while it is busy only
// 05. Programming clears bits and wraps within a page of 256 bytes.
#ifndef FLASH_CHIP_H
#define FLASH_CHIP_H

#include "board/pins.h"
#include "board/wires.h"

enum { FLASH_CHIP_BYTES = 4 * 1024 * 1024 };

struct flash_chip *flash_chip_open(void); // erased; NULL if memory is short
void flash_chip_close(struct flash_chip *chip);

// After each rising edge of the 27 MHz clock. Sets `flash_miso`.
void flash_chip_clock(struct flash_chip *chip, struct pins *pins);

// Breaks its wiring.
enum { FLASH_WIRE_CS_N = 1, FLASH_WIRE_CLK = 2, FLASH_WIRE_MOSI = 4, FLASH_WIRE_MISO = 8 };
void flash_chip_break(struct flash_chip *chip, struct wire_fault fault);

// Until it is selected, it needs no clock.
bool flash_chip_rests(const struct flash_chip *chip);

// The contents, for a file to fill and to keep.
uint8_t *flash_chip_bytes(struct flash_chip *chip);

// How many programs and erases there have been: the contents change only with this count.
uint32_t flash_chip_writes(const struct flash_chip *chip);

#endif
