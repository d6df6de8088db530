// All that the firmware asks of the chip. The tests supply their own, to run its logic on a host.
#ifndef HARDWARE_H
#define HARDWARE_H

#include <stdbool.h>
#include <stdint.h>

#include "registers.h"

#define SAMPLE_HZ 27000000

// IN_SDRAM marks a large variable that is to be kept out of the CPU's own memory. It starts with
// any contents, and is slower to reach, so it is not for the interrupt.
#ifdef __riscv
#define IN_SDRAM __attribute__((section(".sdram")))

static inline uint32_t reg_read(uint32_t address)
{
    return *(volatile uint32_t *)address;
}

static inline void reg_write(uint32_t address, uint32_t value)
{
    *(volatile uint32_t *)address = value;
}

static inline uint8_t *sdram_pointer(uint32_t address)
{
    return (uint8_t *)address;
}
#else
#define IN_SDRAM

uint32_t reg_read(uint32_t address);
void reg_write(uint32_t address, uint32_t value);
uint8_t *sdram_pointer(uint32_t address);
#endif

// A register's field, by the mask that registers.h gives for it.
#define FIELD_GET(mask, word) (((word) & (mask)) / ((mask) & -(mask)))
#define FIELD_PUT(mask, value) (((uint32_t)(value) * ((mask) & -(mask))) & (mask))

// Guards what the interrupt shares. Pairs may nest.
uint32_t interrupts_off(void);
void interrupts_restore(uint32_t state);

// Returns after the next interrupt, which is at most a millisecond away.
void cpu_sleep(void);

#endif
