// Firmware that hangs or traps on command. Each culprit has a label, for the test to look up.
#include <string.h>

#include "core/feature.h"
#include "core/hardware.h"

static const char *run_misbehave(int count, char **words)
{
    (void)count;
    if (strcmp(words[0], "illegal") == 0)
        __asm__ volatile("at_illegal: .word 0");
    if (strcmp(words[0], "load") == 0)
        __asm__ volatile("at_load: lw zero, 1(sp)");
    if (strcmp(words[0], "store") == 0)
        __asm__ volatile("at_store: sw zero, -7(sp)");
    if (strcmp(words[0], "abort") == 0)
        __asm__ volatile("at_abort: ebreak");
    if (strcmp(words[0], "jump") == 0)
        __asm__ volatile("jr %0" : : "r"(0x30000000));
    if (strcmp(words[0], "hang") != 0)
        return "no such way";
    interrupts_off();
    for (;;)
        __asm__ volatile("");
}

static const struct command commands[] = {{"misbehave", "HOW", NULL, 1, 1, run_misbehave}, {0}};

FEATURE(misbehave) = {.stage = STAGE_APP, .commands = commands};
