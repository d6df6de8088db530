// The front panel as docs/hardware.md wires it, the board's buttons, and a finger to press them.
#ifndef PANEL_H
#define PANEL_H

#include "board/pins.h"

enum { PANEL_DIGITS = 3, PANEL_MAX_KEYS = 255 };

struct panel *panel_open(uint32_t seed); // which shapes the bounce; NULL if memory is short
void panel_close(struct panel *panel);

// After each rising edge of the 27 MHz clock. Sets `panel_in` and `buttons`.
void panel_clock(struct panel *panel, struct pins *pins);

// Starts to press a button, by its name, or a run of the keys 0 to 9, * and #. Each takes 30 ms,
// and bounces for 3 ms as it closes and as it opens. Returns NULL, or the reason for refusing.
const char *panel_press(struct panel *panel, const char *keys);
const char *panel_refusal(const char *keys); // that reason, without pressing

// Whether a press is still under way. Once it is over, the chip has seen it.
bool panel_busy(const struct panel *panel);

// The segments that are lit in each digit from the left: a to g from bit 0, then the point.
void panel_segments(const struct panel *panel, uint8_t segments[PANEL_DIGITS]);

// What the digits show, without the dark ones. A pattern that is no character reads as '?'.
void panel_display(const struct panel *panel, char text[PANEL_DIGITS + 1]);

#endif
