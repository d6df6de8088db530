// A waveform monitor on the composite output. It knows the television standards, and nothing of
// the design but the DAC's coding and that `csync_n` marks the sync.
//
// On every line it checks that sync comes, with a legal width and spacing, a flat tip and its
// edges where `csync_n` has them; that the porches and the field sync are at blanking; that a
// burst is on a colour subcarrier, unless SECAM's carrier fills the back porch; and that nothing in
// the picture could pass for sync. In every field it checks the order of the equalising and broad
// pulses, and the number of lines.
//
// Any sync and burst level is legal. So are lines up to 8 % off, as from a tape, and up to four
// odd fields running, as when the output takes over another source's timing.
#ifndef COMPOSITE_MONITOR_H
#define COMPOSITE_MONITOR_H

#include "board/pins.h"

struct composite_monitor *composite_monitor_open(void);
void composite_monitor_close(struct composite_monitor *monitor);

// Once a clock, from the end of reset on, with the pins as they are after the edge.
void composite_monitor_clock(struct composite_monitor *monitor, const struct pins *pins);

// The first rule that was broken, and when; or NULL.
const char *composite_monitor_fault(const struct composite_monitor *monitor);

// Fields so far that were, and were not, as a standard or a progressive scan has them.
unsigned composite_monitor_good_fields(const struct composite_monitor *monitor);
unsigned composite_monitor_odd_fields(const struct composite_monitor *monitor);

#endif
