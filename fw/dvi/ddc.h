// The I2C master on the monitor's cable, at under 100 kHz. A byte takes about 0.13 ms, and no call
// takes over 2 ms, whatever holds the wires. Time may pass between any two calls.
#ifndef DDC_H
#define DDC_H

#include <stdbool.h>
#include <stdint.h>

// A start, or a repeated one, then the address byte and, if that is for writing, one of `data`.
// Returns whether they were acknowledged. It frees a device that was left in mid-byte.
bool ddc_start(uint8_t address, uint8_t data);
uint8_t ddc_read(bool last);

// Puts the wires back as the last call left them, after a write to their register from outside.
void ddc_restore(void);

// Returns false if a wire has been stuck low since the last stop.
bool ddc_stop(void);

#endif
