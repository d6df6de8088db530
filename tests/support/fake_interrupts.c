// The interrupt half of fake_hardware.h. The firmware of the host tests is compiled to call
// `__sanitizer_cov_trace_pc` in each of its basic blocks, and those are where interrupts break in.
#include "core/feature.h"
#include "support/fake_hardware.h"

static bool masked, pending;
static struct {
    void (*interrupt)(void);
    uint32_t random, odds;
    unsigned delivered;
} race;

static void deliver(void)
{
    if (!pending || masked)
        return;
    masked = true;
    race.delivered++;
    race.interrupt();
    masked = pending = false;
}

uint32_t interrupts_off(void)
{
    bool state = masked;
    masked = true;
    return state;
}

void interrupts_restore(uint32_t state)
{
    masked = state;
    deliver();
}

void fake_interrupt(uint32_t events)
{
    uint32_t state = interrupts_off();
    features_interrupt(events);
    interrupts_restore(state);
}

unsigned fake_races(void (*interrupt)(void), uint32_t seed, uint32_t odds)
{
    unsigned delivered = race.delivered;
    race.interrupt = interrupt;
    race.random = seed;
    race.odds = odds;
    race.delivered = 0;
    masked = pending = false; // a test that failed may have left them set
    return delivered;
}

void __sanitizer_cov_trace_pc(void) // NOLINT: the compiler's name
{
    if (!race.interrupt)
        return;
    race.random = race.random * 1664525 + 1013904223;
    pending |= (race.random >> 8) % race.odds == 0;
    deliver();
}
