// Drawing on a native colour picture. What falls outside it is dropped. Strokes are two rows
// thick, so that they are in both fields and do not flicker.
#ifndef DRAW_H
#define DRAW_H

#include "scope/overlay.h"
#include "store/picture.h"

// A pair of pixels, as it lies in memory.
#define INK(y, cb, cr) ((y) | (cb) << 8 | (y) << 16 | (uint32_t)(cr) << 24)
#define INK_GRID INK(60U, 116U, 138U)
#define INK_MARK INK(140U, 92U, 158U)
#define INK_TEXT INK(200U, 128U, 128U)

enum { TEXT_PITCH = 12, TEXT_HEIGHT = 14 };

// These two cover whole pairs of pixels. `draw_text` takes digits and the letters of the displays.
void draw_box(const struct picture *picture, int x, int y, int width, int height, uint32_t ink);
void draw_text(const struct picture *picture, int x, int y, const char *text, uint32_t ink);

// The beam: these make single pixels white, and keep to the phosphor.
void draw_column(const struct phosphor *phosphor, int x, int top, int bottom);
void draw_beam(const struct phosphor *phosphor, struct point from, struct point to);

#endif
