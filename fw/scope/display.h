// A live display. It is drawn in steps of a few milliseconds, so that the console stays quick.
#ifndef DISPLAY_H
#define DISPLAY_H

#include "scope/overlay.h"
#include "store/picture.h"

extern struct scope_view scope_view; // as it is set now

// A canvas, and the part of it to which the beam keeps.
struct face {
    struct picture canvas;
    int left, top;
    struct phosphor phosphor;
};

struct display {
    // Sets the face's place and scale, and the size of its phosphor.
    void (*lay_out)(struct face *face);
    // Each draws step 0, 1, 2... and returns whether there are more.
    bool (*graticule)(const struct face *face, const struct standard *standard, int step);
    bool (*beam)(const struct face *face, const struct trace *trace, int step);
};

extern const struct display waveform_display, vector_display;

#endif
