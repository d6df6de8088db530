// A live display. It is drawn in steps of a few milliseconds, so that the console stays quick.
#ifndef DISPLAY_H
#define DISPLAY_H

#include "line/trace.h"
#include "store/picture.h"

// Each draws step 0, 1, 2... and returns whether there are more.
struct display {
    bool (*graticule)(const struct picture *canvas, const struct standard *standard, int step);
    bool (*beam)(const struct picture *canvas, const struct trace *trace, int step);
    bool needs_burst;
};

extern const struct display waveform_display, vector_display;

#endif
