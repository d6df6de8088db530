// The firmware's own picture for the readers, and the engine's work of making the next one.
// Unless it says otherwise, each function is for show.c, with interrupts off.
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

// Whether the last mix to start is of this left frame. If so, `screen_hold_mix` holds its buffer,
// or returns NO_BUFFER while it is being made. Commands may call both.
bool screen_mixes(uint32_t left_word);
uint32_t screen_hold_mix(uint32_t left_word);

#endif
