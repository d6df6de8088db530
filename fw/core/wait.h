// Time, and how a command lets it pass.
#ifndef WAIT_H
#define WAIT_H

#include <stdbool.h>
#include <stdint.h>

uint32_t time_ms(void);     // since reset; it wraps, so compare by subtracting
uint64_t time_clocks(void); // of 27 MHz, since reset; it never wraps. Not for the interrupt

// Polls the features, feeds the watchdog and shows the host a sign of life. Returns NULL, or the
// reason to give up: Ctrl-C. A long computation calls it at least every 100 ms.
const char *wait_yield(void);

// Polls the features if that has not been done for a few milliseconds. Work that cannot give up
// calls it at least every 10 ms, so that a write to the control page acts within a field.
void wait_keep_up(void);

// Sleeps until the next interrupt, then yields. The body of every waiting loop.
const char *wait_event(void);

const char *wait_ms(uint32_t ms);

// For the console, around each command. `wait_end` tells whether Ctrl-C stopped it.
void wait_begin(bool signs_of_life);
bool wait_end(void);

#endif
