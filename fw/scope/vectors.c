// The vectorscope: U across and V up, round on a 4:3 screen.
#include <string.h>

#include "protocol/targets.h"
#include "scope/display.h"
#include "scope/draw.h"

enum {
    EDGE_UV = 450000, // the chroma of 100 % bars just fits
    MARGIN = 30,
    BOX = 20,
    CIRCLE_DOTS = 180,
    CIRCLE_STEPS = 4,
    STEP_VECTORS = 16,
};

struct point {
    int x, y;
};

static struct point place(const struct picture *canvas, struct vector vector)
{
    int rows = canvas->height / 2 - MARGIN;
    int columns = rows * 527 / canvas->height; // 702 pixels are 4/3 of the height
    return (struct point){canvas->width / 2 + vector.u * columns / EDGE_UV,
                          canvas->height / 2 + MARGIN / 3 - vector.v * rows / EDGE_UV};
}

static struct vector polar(int32_t uv, uint32_t angle)
{
    return (struct vector){uv / 8 * tone_cosine(angle) / (TONE_ONE / 8),
                           uv / 8 * tone_sine(angle) / (TONE_ONE / 8)};
}

static void draw_target(const struct picture *canvas, struct vector vector, const char *name)
{
    struct point at = place(canvas, vector);
    for (int side = -BOX / 2; side <= BOX / 2; side += BOX) {
        draw_box(canvas, at.x - BOX / 2, at.y + side, BOX + 2, 2, INK_MARK);
        draw_box(canvas, at.x + side, at.y - BOX / 2, 2, BOX, INK_MARK);
    }
    int x = vector.u > 0 ? at.x + BOX : at.x - BOX + 4 - TEXT_PITCH * (int)strlen(name);
    draw_text(canvas, x, at.y - TEXT_HEIGHT / 2, name, INK_MARK);
}

static void draw_axes(const struct picture *canvas, int32_t radius)
{
    struct point low = place(canvas, (struct vector){-radius, -radius});
    struct point high = place(canvas, (struct vector){radius, radius});
    struct point centre = place(canvas, (struct vector){0, 0});
    draw_box(canvas, low.x, centre.y, high.x - low.x, 2, INK_GRID);
    draw_box(canvas, centre.x, high.y, 2, low.y - high.y, INK_GRID);
    draw_text(canvas, high.x + 8, centre.y - TEXT_HEIGHT / 2, "U", INK_MARK);
    draw_text(canvas, centre.x - 4, high.y - TEXT_HEIGHT - 8, "V", INK_MARK);
}

static bool draw_graticule(const struct picture *canvas, const struct standard *standard, int step)
{
    int32_t radius = target_uv(standard, TARGET_RADIUS);
    if (step < CIRCLE_STEPS) {
        for (int i = step; i < CIRCLE_DOTS; i += CIRCLE_STEPS) {
            struct point at = place(canvas, polar(radius, UINT32_MAX / CIRCLE_DOTS * (uint32_t)i));
            draw_box(canvas, at.x, at.y, 2, 2, i % 5 ? INK_GRID : INK_MARK); // each 10 degrees
        }
        return true;
    }
    if (step < CIRCLE_STEPS + TARGET_COUNT) {
        const struct target *target = &targets[step - CIRCLE_STEPS];
        struct vector at = {target_uv(standard, target->u), target_uv(standard, target->v)};
        draw_target(canvas, at, target->name);
        return true;
    }
    draw_axes(canvas, radius);
    draw_target(canvas, polar(standard->burst * 350000 / 4096, (standard->pal ? 3U : 4U) << 29),
                "");
    return false;
}

static bool draw_trace(const struct picture *canvas, const struct trace *trace, int step)
{
    int count = trace_vector_count(trace), first = step * STEP_VECTORS;
    struct point from = place(canvas, trace_vector(trace, first));
    for (int i = first + 1; i <= first + STEP_VECTORS && i < count; i++) {
        struct point to = place(canvas, trace_vector(trace, i));
        draw_beam(canvas, from.x, from.y, to.x, to.y);
        draw_beam(canvas, to.x + 1, to.y, to.x + 1, to.y);
        from = to;
    }
    return first + STEP_VECTORS < count - 1;
}

const struct display vector_display = {draw_graticule, draw_trace, .needs_burst = true};
