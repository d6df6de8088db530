// The waveform monitor: a line across, at three samples to a pixel. Gain changes the scale too, so
// that the levels can still be read from it.
#include <stdio.h>
#include <string.h>

#include "scope/display.h"
#include "scope/draw.h"

enum {
    LEFT = 100,
    WIDTH = 576,
    OVERLAP = 2, // samples shared with the column on either side
    PIXELS_A_US = 27 / GLOW_SAMPLES,
    TOP_MARGIN = 56,
    BOTTOM_MARGIN = 60,
    SPAN_MV = 1350,
    STEP_COLUMNS = 16,
    TIME_MARKS = 7,       // 10 µs apart
    LEAST_MARK_ROWS = 24, // from one level's mark to the next
    IRE_UV = 7143,
};

static void lay_out(struct face *face)
{
    face->left = LEFT;
    face->top = TOP_MARGIN;
    face->phosphor.width = WIDTH;
    face->phosphor.height = face->canvas.height - TOP_MARGIN - BOTTOM_MARGIN;
    face->phosphor.top_uv = scope_top_uv(&scope_view, SPAN_MV);
    face->phosphor.span_uv = scope_uv(&scope_view, SPAN_MV);
}

// From the top of the graticule.
static int row_of(const struct phosphor *phosphor, int32_t uv)
{
    return (phosphor->top_uv - uv) / 16 * phosphor->height / (phosphor->span_uv / 16);
}

static void draw_label(const struct picture *canvas, int right, int y, const char *text)
{
    draw_text(canvas, right - TEXT_PITCH * (int)strlen(text), y, text, INK_MARK);
}

// Levels are marked from the top down, in the unit that the system's engineers use. Returns false
// when the mark is below the graticule.
static bool draw_level(const struct face *face, int32_t unit_uv, int mark)
{
    static const int16_t pitches[] = {5, 10, 20, 50, 100, 200, 500};
    const struct phosphor *phosphor = &face->phosphor;
    const int16_t *pitch = pitches;
    while (row_of(phosphor, phosphor->top_uv - *pitch * unit_uv) < LEAST_MARK_ROWS)
        pitch++;

    int value = (phosphor->top_uv / unit_uv / *pitch - mark) * *pitch;
    int row = row_of(phosphor, value * unit_uv);
    if (row > phosphor->height)
        return false;
    char text[12];
    snprintf(text, sizeof text, "%d", value);
    draw_box(&face->canvas, LEFT, TOP_MARGIN + row, WIDTH, 2, INK_GRID);
    if (row > TEXT_HEIGHT + 2) // below the name of the unit
        draw_label(&face->canvas, LEFT - 6, TOP_MARGIN + row - TEXT_HEIGHT / 2 + 1, text);
    return true;
}

static bool draw_graticule(const struct face *face, const struct standard *standard, int step)
{
    const struct picture *canvas = &face->canvas;
    bool in_ire = standard->lines != 625;
    int height = face->phosphor.height, bottom = TOP_MARGIN + height;

    if (step < TIME_MARKS) {
        char text[12];
        int x = LEFT + step * 10 * PIXELS_A_US;
        snprintf(text, sizeof text, "%d", step * 10);
        draw_box(canvas, x, TOP_MARGIN, 2, height, INK_GRID);
        draw_label(canvas, x + TEXT_PITCH * (int)strlen(text) / 2 + 2, bottom + 6, text);
        return true;
    }
    if (draw_level(face, in_ire ? IRE_UV : 1000, step - TIME_MARKS))
        return true;

    const int32_t bright_uv[] = {in_ire ? -40 * IRE_UV : -300000, 0,
                                 in_ire ? 100 * IRE_UV : 700000};
    for (int i = 0; i < 3; i++) {
        int row = row_of(&face->phosphor, bright_uv[i]);
        if (row >= 0 && row <= height)
            draw_box(canvas, LEFT, TOP_MARGIN + row, WIDTH, 2, INK_MARK);
    }
    draw_label(canvas, LEFT - 6, TOP_MARGIN - TEXT_HEIGHT / 2, in_ire ? "IRE" : "mV");
    draw_label(canvas, LEFT + WIDTH + 8, bottom + 6, "us");
    return false;
}

static bool draw_trace(const struct face *face, const struct trace *trace, int step)
{
    for (int x = step * STEP_COLUMNS; x < (step + 1) * STEP_COLUMNS; x++) {
        int first = x * GLOW_SAMPLES;
        if (first >= trace->count)
            return false;
        // Each column spans a cycle of subcarrier, which would otherwise beat with the pixels.
        int32_t low = trace_uv(trace, first - OVERLAP), high = low;
        for (int i = 1 - OVERLAP; i < GLOW_SAMPLES + OVERLAP; i++) {
            int32_t uv = trace_uv(trace, first + i);
            low = uv < low ? uv : low;
            high = uv > high ? uv : high;
        }
        draw_column(&face->phosphor, x, row_of(&face->phosphor, high),
                    row_of(&face->phosphor, low));
    }
    return true;
}

const struct display waveform_display = {lay_out, draw_graticule, draw_trace};
