// What a row of each full-screen pattern looks like.
#ifndef ROWS_H
#define ROWS_H

#include "protocol/standards.h"

enum { PATTERN_WHITE = 235 };
enum { GRID_CELLS_ACROSS = 16, GRID_CELLS_DOWN = 12 }; // square on a 4:3 screen

// The BT.601 code of native pixel `x`. `pattern` is SHOW_RAMP or one of those after it.
int pattern_luma(int pattern, const struct standard *standard, int x);

#endif
