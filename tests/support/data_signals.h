// Data lines of the field blanking. libzvbi's simulator draws teletext, captions and WSS; it has no
// VITC or CGMS-A. Each function replaces all after the burst of the line whose 0H is at `volts`.
#ifndef DATA_SIGNALS_H
#define DATA_SIGNALS_H

#include "protocol/data_lines.h"
#include "support/composite.h"

void draw_teletext(float *volts, const uint8_t packet[TELETEXT_BYTES]);
void draw_caption(float *volts, const struct standard *standard, const uint8_t pair[CAPTION_BYTES]);
void draw_wss(float *volts, uint32_t bits); // leaves the line's picture half

// `spoilt` is a bit that is turned over after the CRC has been made, or 0.
void draw_cgms(float *volts, uint32_t bits, int spoilt);
void draw_vitc(float *volts, const struct standard *standard, uint32_t timecode, double bits_a_line,
               int spoilt);

// In a signal whose sample 0 is 0H of line 1.
float *line_of(struct composite signal, const struct standard *standard, int frame, int line);

uint8_t with_parity(int character);

// A row of a page, or for row 0 its header, which erases the page.
void teletext_row(uint8_t packet[TELETEXT_BYTES], int page, int row, const char *text,
                  bool subtitle);

#endif
