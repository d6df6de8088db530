#include "core/change.h"

#include "core/feature.h"
#include "core/hardware.h"

static uint32_t depth, interrupts;

void change_begin(void)
{
    uint32_t state = interrupts_off();
    if (depth++ == 0)
        interrupts = state;
}

void change_commit(void)
{
    if (depth == 1)
        features_interrupt(EVENT_CHANGE);
    if (--depth == 0)
        interrupts_restore(interrupts);
}
