// The frame store's readers. They take what the plan says: live frames, or a picture of the
// firmware's own, which the engine may first have to make.
#ifndef SCREEN_H
#define SCREEN_H

#include "store/picture.h"

// For a scope that is on show. The picture is native and in colour; the screen takes its own hold.
void screen_put(const struct picture *picture);

// Whether the slot that is on show has yet to replace the picture before it.
bool screen_awaits_slot(void);

// Whether the last mix to start is of this left frame. If so, `screen_hold_mix` holds its buffer,
// or returns NO_BUFFER while it is being made.
bool screen_mixes(uint32_t left_word);
uint32_t screen_hold_mix(uint32_t left_word);

#endif
