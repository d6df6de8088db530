// SDRAM's buffers of 1 MiB, each named by its address. Those that the firmware does not hold are
// lent to the writers. Every function may be called in the interrupt.
#ifndef BUFFERS_H
#define BUFFERS_H

#include "core/hardware.h"

enum { BUFFER_BYTES = 1 << 20, POOL_BUFFERS = 28 };

#define NO_BUFFER 0u
#define BUFFER_ADDRESS(number) (SDRAM_BASE + (uint32_t)(number)*BUFFER_BYTES)
#define BUFFER_NUMBER(address) (((address)-SDRAM_BASE) / BUFFER_BYTES)

// Past the pool: one row for the colour bars, then the sum of a still and the raw lines.
#define BARS_ADDRESS BUFFER_ADDRESS(POOL_BUFFERS)

// Holds a buffer that nothing uses, or returns NO_BUFFER. One comes free within a frame or two.
uint32_t buffer_take(void);

// Whoever reads or fills a buffer has a hold of their own on it; holds are counted.
// Both ignore an address outside the pool, such as NO_BUFFER.
void buffer_hold(uint32_t address);
void buffer_release(uint32_t address);

bool buffer_is_on_screen(uint32_t address);

// Tells the hardware what is lent, whatever its register holds.
void buffers_restore(void);

#endif
