// The waveform monitor: one line across, at three samples to a pixel.
#include <stdio.h>
#include <string.h>

#include "scope/display.h"
#include "scope/draw.h"

enum {
    LEFT = 100,
    WIDTH = 576,
    PIXEL_SAMPLES = 3,
    OVERLAP = 2, // samples shared with the column on either side
    PIXELS_A_US = 27 / PIXEL_SAMPLES,
    TOP_MARGIN = 56,
    BOTTOM_MARGIN = 60,
    TOP_MV = 1000,
    BOTTOM_MV = -350,
    STEP_COLUMNS = 16,
    TIME_MARKS = 7, // 10 µs apart
};

// Marks from sync tip upwards, in the unit that the system's engineers use.
struct scale {
    const char *unit;
    int16_t first, pitch, count, white;
    int32_t unit_uv;
};

static const struct scale millivolts = {"mV", -300, 100, 13, 700, 1000};
static const struct scale ire = {"IRE", -40, 20, 9, 100, 7143};

static int row_of(const struct picture *canvas, int32_t uv)
{
    int rows = canvas->height - TOP_MARGIN - BOTTOM_MARGIN;
    return TOP_MARGIN + (TOP_MV * 1000 - uv) * rows / ((TOP_MV - BOTTOM_MV) * 1000);
}

static void draw_label(const struct picture *canvas, int right, int y, const char *text)
{
    draw_text(canvas, right - TEXT_PITCH * (int)strlen(text), y, text, INK_MARK);
}

static bool draw_graticule(const struct picture *canvas, const struct standard *standard, int step)
{
    const struct scale *scale = standard->lines == 625 ? &millivolts : &ire;
    int top = row_of(canvas, TOP_MV * 1000), bottom = row_of(canvas, BOTTOM_MV * 1000);
    char text[12];

    if (step < TIME_MARKS) {
        int x = LEFT + step * 10 * PIXELS_A_US;
        snprintf(text, sizeof text, "%d", step * 10);
        draw_box(canvas, x, top, 2, bottom - top, INK_GRID);
        draw_label(canvas, x + TEXT_PITCH * (int)strlen(text) / 2 + 2, bottom + 6, text);
        return true;
    }
    int mark = step - TIME_MARKS;
    if (mark < scale->count) {
        int value = scale->first + mark * scale->pitch, y = row_of(canvas, value * scale->unit_uv);
        bool major = mark == 0 || value == 0 || value == scale->white;
        snprintf(text, sizeof text, "%d", value);
        draw_box(canvas, LEFT, y, WIDTH, 2, major ? INK_MARK : INK_GRID);
        draw_label(canvas, LEFT - 6, y - TEXT_HEIGHT / 2 + 1, text);
        return true;
    }
    draw_label(canvas, LEFT - 6, top - TEXT_HEIGHT / 2, scale->unit);
    draw_label(canvas, LEFT + WIDTH + 8, bottom + 6, "us");
    return false;
}

static bool draw_trace(const struct picture *canvas, const struct trace *trace, int step)
{
    for (int x = step * STEP_COLUMNS; x < (step + 1) * STEP_COLUMNS; x++) {
        int first = x * PIXEL_SAMPLES;
        if (first >= trace->count)
            return false;
        // Each column spans a cycle of subcarrier, which would otherwise beat with the pixels.
        int32_t low = trace_uv(trace, first - OVERLAP), high = low;
        for (int i = 1 - OVERLAP; i < PIXEL_SAMPLES + OVERLAP; i++) {
            int32_t uv = trace_uv(trace, first + i);
            low = uv < low ? uv : low;
            high = uv > high ? uv : high;
        }
        draw_column(canvas, LEFT + x, row_of(canvas, high), row_of(canvas, low));
    }
    return true;
}

const struct display waveform_display = {draw_graticule, draw_trace, .needs_burst = false};
