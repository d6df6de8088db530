// The picture engine: memory to memory, one job at a time.
#ifndef ENGINE_H
#define ENGINE_H

#include "protocol/layout.h"

// Each starts a job, and returns false if the engine is busy. They may be called in the
// interrupt. EVENT_ENGINE tells that a job has ended. Rows are written in whole words of 8 bytes.

// Between a native colour picture and any other, either way, by the place on the screen that each
// covers. What `from` does not cover becomes black.
bool engine_convert(const struct picture *from, const struct picture *to);

// All native, in colour and of one size and stride.
bool engine_anaglyph(const struct picture *left, const struct picture *right,
                     const struct picture *to);
bool engine_side_by_side(const struct picture *left, const struct picture *right,
                         const struct picture *to);
// Even rows from the left picture, and odd ones from the right.
bool engine_interleave(const struct picture *left, const struct picture *right,
                       const struct picture *to);

bool engine_black(const struct picture *to);

bool engine_busy(void);

#endif
