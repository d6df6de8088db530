// The sixteen stored pictures. Each function that returns text gives NULL or a reason.
#ifndef SLOTS_H
#define SLOTS_H

#include "store/picture.h"

const char *slot_parse(const char *text, int *slot);
const char *slot_get(int slot, struct picture *picture); // fails if it is empty

// Replaces a picture in two steps, so that a slot is never half written. `slot_prepare` lays
// out the spare buffer, placed as a capture of that size would be; `slot_commit` swaps it in.
const char *slot_prepare(int width, int height, enum picture_format format,
                         struct picture *picture);
void slot_commit(int slot, const struct picture *picture);

// Like `slot_commit`, for a picture in a buffer that the caller holds. The slot takes that hold
// over.
void slot_adopt(int slot, const struct picture *picture);

// The CPU has changed a slot's pixels: if it is on show, it is drawn again.
void slot_changed(int slot);

#endif
