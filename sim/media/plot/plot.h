// Pictures of one line or of all, for reports: what the firmware recorded, and the sheet it is
// drawn on.
#ifndef PLOT_H
#define PLOT_H

#include <cairo.h>
#include <stdio.h>

#include "protocol/scope_view.h"
#include "protocol/standards.h"

enum { PLOT_MOST_VALUES = 4096 };

struct plotted_line {
    const struct standard *standard;
    int number; // 0 for all picture lines, which are in `glow`
    struct scope_view view;
    bool is_output, clipped;
    double first_us; // from 0H to the first sample
    int count;       // of samples, or of vectors
    // Microvolts: a sample every 1/27 µs above blanking, or each vector's U and then its V.
    int32_t uv[PLOT_MOST_VALUES];
    uint8_t glow[GLOW_SIDE][GLOW_SIDE];
};

struct plot {
    int width, height; // pixels
    const char *title;
    bool is_filtered; // by `scope.filter`
    void (*draw)(cairo_t *sheet, const struct plotted_line *line);
    void (*write_table)(FILE *csv, const struct plotted_line *line); // optional
};

extern const struct plot waveform_plot, vector_plot;

// Each returns NULL or the reason that it failed. The path ends in .png, or in .csv for a table.
const char *plot_check_path(const struct plot *plot, const char *path);
const char *plot_save(const struct plot *plot, const struct plotted_line *line, const char *path);

// Draws it from the sheet's origin, in its own pixels, with lettering of that size.
void plot_draw(cairo_t *sheet, const struct plot *plot, const struct plotted_line *line,
               double text_size);

// For `cairo_write_func_t`, to a `struct safe_file`'s stream.
cairo_status_t plot_write_bytes(void *stream, const unsigned char *bytes, unsigned count);

enum ink { INK_GRID, INK_AXIS, INK_TEXT, INK_TARGET, INK_TRACE, INK_WARNING, INK_GOOD };

void plot_pen(cairo_t *sheet, enum ink ink, double width);
void plot_rule(cairo_t *sheet, double x0, double y0, double x1, double y1);

// Paints a line's whole `glow` over that rectangle.
void plot_glow(cairo_t *sheet, const struct plotted_line *line, double x, double y, double width,
               double height);

// `y` is the middle of the text, and `x` its left (`anchor` 0), middle (0.5) or right (1).
void plot_text(cairo_t *sheet, double x, double y, double anchor, const char *format, ...)
    __attribute__((format(printf, 5, 6)));

#endif
