// The sixteen stored pictures. Each function that returns text gives NULL or a reason.
#ifndef SLOTS_H
#define SLOTS_H

#include "store/picture.h"

const char *slot_parse(const char *text, int *slot);

// Fails if it is empty. The slot may change during any wait, so a reader that waits must first
// hold the picture's buffer.
const char *slot_get(int slot, struct picture *picture);

// A picture is replaced in two steps, so that a slot is never half written. `slot_prepare` lays out
// the caller's picture, placed as a capture of that size would be. If that is at NO_BUFFER, it gets
// a new buffer, which the caller holds.
const char *slot_prepare(int width, int height, enum picture_format format,
                         struct picture *picture);
// The slot takes a hold of its own.
void slot_put(int slot, const struct picture *picture);

// The CPU has changed a slot's pixels: if it is on show, it is drawn again.
void slot_changed(int slot);

#endif
