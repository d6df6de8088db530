#include "support/fake_hardware.h"

#include "core/feature.h"
#include "support/test.h"

#define WEAK __attribute__((weak))

enum { REGISTER_BYTES = 64 * 4096 };

uint32_t *fake_register(uint32_t address)
{
    static uint32_t registers[REGISTER_BYTES / 4];
    assert_in_range(address, PAGE_SYSTEM, PAGE_SYSTEM + REGISTER_BYTES - 4);
    return &registers[(address - PAGE_SYSTEM) / 4];
}

WEAK uint32_t reg_read(uint32_t address)
{
    // Time passes a little with each look at it, so that a loop that watches it ends.
    if (address == REG_SYSTEM_CLOCKS && *fake_register(address) < SAMPLE_HZ / 1000 - 1)
        return (*fake_register(address))++;
    return *fake_register(address);
}

WEAK void reg_write(uint32_t address, uint32_t value)
{
    *fake_register(address) = value;
}

WEAK uint8_t *sdram_pointer(uint32_t address)
{
    static _Alignas(8) uint8_t sdram[SDRAM_BYTES];
    assert_in_range(address, SDRAM_BASE, SDRAM_BASE + SDRAM_BYTES - 1);
    return sdram + (address - SDRAM_BASE);
}

WEAK void cpu_sleep(void)
{
    ++*fake_register(REG_SYSTEM_MS);
    *fake_register(REG_SYSTEM_CLOCKS) = 0;
    fake_interrupt(EVENT_TICK);
}
