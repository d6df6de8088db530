// The vectorscope: U across and V up, round on a 4:3 screen. Gain enlarges the trace against the
// targets, so that bars of any saturation can be brought into them.
#include <string.h>

#include "protocol/targets.h"
#include "scope/display.h"
#include "scope/draw.h"

enum {
    EDGE_MV = 450, // the chroma of 100 % bars just fits
    TOP_MARGIN = 52,
    BOTTOM_MARGIN = 28,
    BOX = 20,
    CIRCLE_DOTS = 180,
    CIRCLE_STEPS = 4,
    STEP_VECTORS = 16,
};

static void lay_out(struct face *face)
{
    struct phosphor *phosphor = &face->phosphor;
    phosphor->height = face->canvas.height - TOP_MARGIN - BOTTOM_MARGIN;
    phosphor->width =
        phosphor->height * 527 / face->canvas.height; // 702 pixels are 4/3 of the height
    phosphor->span_uv = scope_uv(&scope_view, 2 * EDGE_MV);
    face->left = (face->canvas.width - phosphor->width) / 2;
    face->top = TOP_MARGIN;
}

// Of the graticule, on the canvas.
static struct point place(const struct face *face, struct vector vector)
{
    struct phosphor unmagnified = face->phosphor;
    struct point at;
    unmagnified.span_uv = 2000 * EDGE_MV;
    phosphor_place(&unmagnified, vector, &at);
    return (struct point){face->left + at.x, face->top + at.y};
}

static struct vector polar(int32_t uv, uint32_t angle)
{
    return (struct vector){uv / 8 * tone_cosine(angle) / (TONE_ONE / 8),
                           uv / 8 * tone_sine(angle) / (TONE_ONE / 8)};
}

static void draw_target(const struct face *face, struct vector vector, const char *name)
{
    struct point at = place(face, vector);
    for (int side = -BOX / 2; side <= BOX / 2; side += BOX) {
        draw_box(&face->canvas, at.x - BOX / 2, at.y + side, BOX + 2, 2, INK_MARK);
        draw_box(&face->canvas, at.x + side, at.y - BOX / 2, 2, BOX, INK_MARK);
    }
    int x = vector.u > 0 ? at.x + BOX : at.x - BOX + 4 - TEXT_PITCH * (int)strlen(name);
    draw_text(&face->canvas, x, at.y - TEXT_HEIGHT / 2, name, INK_MARK);
}

static void draw_axes(const struct face *face)
{
    const struct picture *canvas = &face->canvas;
    int width = face->phosphor.width, height = face->phosphor.height;
    int x = face->left + width / 2, y = face->top + height / 2;
    draw_box(canvas, face->left, y, width, 2, INK_GRID);
    draw_box(canvas, x, face->top, 2, height, INK_GRID);
    draw_text(canvas, face->left + width + 8, y - TEXT_HEIGHT / 2, "U", INK_MARK);
    draw_text(canvas, x + 8, face->top + 8, "V", INK_MARK);
}

static bool draw_graticule(const struct face *face, const struct standard *standard, int step)
{
    if (step < 2 * CIRCLE_STEPS) {
        int32_t radius = step % 2 ? target_uv(standard, TARGET_RADIUS) : 1000 * EDGE_MV;
        for (int i = step / 2; i < CIRCLE_DOTS; i += CIRCLE_STEPS) {
            struct point at = place(face, polar(radius, UINT32_MAX / CIRCLE_DOTS * (uint32_t)i));
            draw_box(&face->canvas, at.x, at.y, 2, 2,
                     i % 5 ? INK_GRID : INK_MARK); // each 10 degrees
        }
        return true;
    }
    if (step < 2 * CIRCLE_STEPS + TARGET_COUNT) {
        const struct target *target = &targets[step - 2 * CIRCLE_STEPS];
        struct vector at = {target_uv(standard, target->u), target_uv(standard, target->v)};
        draw_target(face, at, target->name);
        return true;
    }
    draw_axes(face);
    draw_target(face,
                polar(standard->burst * 350000 / 4096, standard->pal ? DEGREES(135) : DEGREES(180)),
                "");
    return false;
}

static bool draw_trace(const struct face *face, const struct trace *trace, int step)
{
    int count = trace_vector_count(trace), first = step * STEP_VECTORS;
    struct point from = {0}, to;
    bool was_inside = false;
    for (int i = first; i <= first + STEP_VECTORS && i < count; i++, from = to) {
        bool inside = phosphor_place(&face->phosphor, trace_vector(trace, i), &to);
        if (inside && was_inside) {
            draw_beam(&face->phosphor, from, to);
            draw_column(&face->phosphor, to.x + 1, to.y, to.y);
        }
        was_inside = inside;
    }
    return first + STEP_VECTORS < count - 1;
}

const struct display vector_display = {lay_out, draw_graticule, draw_trace};
