#include "core/system.h"

#include "core/feature.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "protocol/parse.h"
#include "protocol/version.h"

enum { RESTART_POWER_UP, RESTART_WATCHDOG, RESTART_TRAP };
enum { WATCHDOG_MS = 2000 };
enum { OPCODE = 0x7F, LOAD = 0x03, STORE = 0x23, EBREAK = 0x00100073, ECALL = 0x00000073 };

// The CPU says only that it has stopped. It has fetched one instruction past the culprit by then,
// and the culprit's opcode tells the rest.
static const char *trap_cause(uint32_t address)
{
    if (address >= RAM_BYTES)
        return "a jump out of memory";
    uint32_t instruction = reg_read(address);
    if (instruction == EBREAK || instruction == ECALL)
        return "a breakpoint or abort";
    if ((instruction & OPCODE) == LOAD)
        return "a misaligned load";
    if ((instruction & OPCODE) == STORE)
        return "a misaligned store";
    return "an illegal instruction or a misaligned jump";
}

const char *system_mishap(void)
{
    unsigned long fetched = reg_read(REG_SYSTEM_RESTART_ADDRESS);
    switch (reg_read(REG_SYSTEM_RESTART)) {
    case RESTART_WATCHDOG:
        return reason("the watchdog restarted the firmware, which hung near 0x%08lx", fetched);
    case RESTART_TRAP:
        system_take_fault(); // that of a jump out of memory
        return reason("trap: %s at 0x%08lx; the firmware has restarted",
                      trap_cause((uint32_t)fetched - 4), fetched - 4);
    default:
        return NULL;
    }
}

const char *system_take_fault(void)
{
    uint32_t fault = reg_read(REG_SYSTEM_FAULT);
    if (!(fault & SYSTEM_FAULT_SEEN))
        return NULL;
    return reason("address 0x%08lx is unmapped", (unsigned long)(fault & SYSTEM_FAULT_WORD));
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

FEATURE(system) = {.stage = STAGE_SYSTEM, .commands = commands, .defaults = defaults};
