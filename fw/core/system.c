#include "core/system.h"

#include "core/feature.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "protocol/parse.h"
#include "protocol/version.h"

enum { RESTART_POWER_UP, RESTART_WATCHDOG, RESTART_TRAP };
enum { WATCHDOG_MS = 2000 };
enum { OPCODE = 0x7F, LOAD = 0x03, STORE = 0x23, SYSTEM = 0x73, FUNCTION = 0x7000 };

// The compressed ones: C.LW and C.LWSP, C.SW and C.SWSP, and C.EBREAK.
enum { SHORT_OPCODE = 0xE001, SHORT_LOAD = 0x4000, SHORT_STORE = 0xC000, SHORT_EBREAK = 0x9002 };

// The CPU says only where it has stopped. The first half of that instruction tells the rest.
static const char *trap_cause(uint32_t address)
{
    if (address >= reg_read(REG_SYSTEM_RAM_BYTES))
        return "a jump out of memory";
    uint16_t half = (uint16_t)(reg_read(address & ~3U) >> 8 * (address & 2));
    if ((half & (FUNCTION | OPCODE)) == SYSTEM || half == SHORT_EBREAK)
        return "a breakpoint or abort";
    if ((half & OPCODE) == LOAD || (half & SHORT_OPCODE) == SHORT_LOAD)
        return "a misaligned load";
    if ((half & OPCODE) == STORE || (half & SHORT_OPCODE) == SHORT_STORE)
        return "a misaligned store";
    return "an illegal instruction";
}

const char *system_mishap(void)
{
    reg_write(REG_SYSTEM_WATCHDOG, WATCHDOG_MS); // a shorter one might bite during every start
    unsigned long address = reg_read(REG_SYSTEM_RESTART_ADDRESS);
    switch (reg_read(REG_SYSTEM_RESTART)) {
    case RESTART_WATCHDOG:
        return reason("the watchdog restarted the firmware, which hung near 0x%08lx", address);
    case RESTART_TRAP:
        system_take_fault(); // that of a jump out of memory
        return reason("trap: %s at 0x%08lx; the firmware has restarted",
                      reg_read(REG_SYSTEM_OVERFLOWED) ? "the stack overflowed"
                                                      : trap_cause((uint32_t)address),
                      address);
    default:
        return NULL;
    }
}

const char *system_take_fault(void)
{
    uint32_t fault = reg_read(REG_SYSTEM_FAULT);
    if (!(fault & SYSTEM_FAULT_SEEN))
        return NULL;
    unsigned long address = fault & SYSTEM_FAULT_WORD;
    if (address >= reg_read(REG_SYSTEM_RAM_BYTES))
        return reason("address 0x%08lx is unmapped", address);
    return reason("address 0x%08lx holds code or constants, so the store at 0x%08lx was ignored",
                  address, (unsigned long)reg_read(REG_SYSTEM_FAULT_ADDRESS));
}

static const char *run_version(int count, char **words)
{
    (void)count, (void)words;
    static const char *const restarts[] = {"power-up", "watchdog", "trap"};
    char text[NUMBER_TEXT_SIZE];
    reply_word("firmware", BACKPORCH_VERSION);
    reply_word("registers", format_number(text, reg_read(REG_SYSTEM_VERSION), 0));
    reply_word("restart", restarts[reg_read(REG_SYSTEM_RESTART) % COUNT(restarts)]);
    return NULL;
}

static void defaults(void)
{
    reg_write(REG_SYSTEM_WATCHDOG, WATCHDOG_MS);
}

static const struct command commands[] = {
    {"version", "", "The firmware's and register map's versions, and why the CPU last started", 0,
     0, run_version},
    {0},
};

FEATURE(system) = {.stage = STAGE_CHIP, .commands = commands, .defaults = defaults};
