// Firmware that traps as soon as it is idle, and so restarts without end.
#include "core/feature.h"

static void trap(void)
{
    __asm__ volatile("ebreak");
}

FEATURE(unsteady) = {.stage = STAGE_APP, .idle = trap};
