// The firmware's own picture for the readers, and the engine's work of making the next one.
// For show.c, with interrupts off.
#ifndef SCREEN_H
#define SCREEN_H

#include "store/picture.h"

void screen_put(const struct picture *picture); // native and in colour; its buffer is held
void screen_put_bars(void);
void screen_clear(void); // and forgets any picture that is being made
bool screen_has_picture(void);

// Each starts the engine, and returns false if it cannot yet. `screen_poll` puts the result on.
bool screen_start_convert(const struct picture *from);
bool screen_start_mix(void); // of the eyes' newest frames, if the left eye has a new one
void screen_poll(void);

#endif
