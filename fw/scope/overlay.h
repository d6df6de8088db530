// Every picture line on one screen. Each line leaves dots, which brighten where they pile up.
#ifndef OVERLAY_H
#define OVERLAY_H

#include "line/trace.h"

// The part of a picture's luma, or of a map of bytes, that lies inside a graticule.
struct phosphor {
    uint8_t *corner;   // top left
    int pitch, stride; // bytes to the next column, and row
    int twin;          // bytes to a second row that each dot covers, or 0
    int width, height;
    int32_t top_uv, span_uv; // vectors fill an ellipse whose diameter is the span
};

struct point {
    int x, y;
};

// Gives a vector's place from the corner, and returns whether that is inside the ellipse.
bool phosphor_place(const struct phosphor *phosphor, struct vector vector, struct point *point);

// Starts to record the picture lines of field 1 (bit 0 of `fields`) and field 2 (bit 1), in
// whatever order they come soonest. Returns false if the source's lines cannot be recorded.
bool overlay_start(struct trace *trace, const struct source *source, unsigned fields);

// Of the lines so far. It starts as zeros.
struct overlay_count {
    int drawn; // vectors are not, without a burst
    bool clipped;
};

// Starts to record another line, and meanwhile draws the one that `trace_read` has just given.
// Returns whether there is another.
bool overlay_draw(struct trace *trace, const struct phosphor *phosphor, bool vectors,
                  struct overlay_count *count);

#endif
