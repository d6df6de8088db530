#include "control/bus.h"

#include "control/control.h"
#include "core/hardware.h"
#include "core/system.h"

static const char misaligned[] = "the address must be a multiple of 4";

const char *bus_read(uint32_t address, uint32_t *word)
{
    if (address % 4)
        return misaligned;
    control_take_writes();
    *word = reg_read(address);
    return system_take_fault();
}

const char *bus_write(uint32_t address, uint32_t mask, uint32_t bits)
{
    if (address % 4)
        return misaligned;
    if (control_has(address))
        return control_write(address, mask, bits);

    uint32_t state = interrupts_off(); // a control loop may write the same register
    reg_write(address, mask == UINT32_MAX ? bits : (reg_read(address) & ~mask) | bits);
    interrupts_restore(state);
    return system_take_fault();
}
