// What the composite and DVI outputs carry. The queries may be called in the interrupt.
#ifndef SHOW_H
#define SHOW_H

#include "store/picture.h"

// 0 to 15 are the slots.
enum { SHOW_LIVE = 16, SHOW_BARS, SHOW_BLACK, SHOW_WAVEFORM, SHOW_VECTORS };

int show_current(void);
const char *show_set(int what);              // NULL, or the reason for refusing
const char *show_set_text(const char *what); // as the command takes it
const char *show_text(void);

const struct standard *show_standard(void); // that the outputs must have
bool show_is_direct(void);  // the composite output takes the direct path, not the store
bool show_has_colour(void); // the composite output needs a burst

// For SHOW_WAVEFORM and SHOW_VECTORS: a native colour picture that is off the screen, or NULL
// while none is free. `show_canvas_done` puts it on, and the other of the pair comes next.
const struct picture *show_canvas(void);
void show_canvas_done(void);
// The pair keep their pixels while this stays the same. When it changes, they hold anything.
uint32_t show_canvas_epoch(void);

// Brings the writers and readers into line with the settings now, and not at the next field.
void show_update(void);
void show_slot_changed(int slot);

#endif
