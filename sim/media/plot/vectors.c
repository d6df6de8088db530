// A line's chroma as a vectorscope shows it, with the targets of 75 % bars and of the burst.
// Gain enlarges the trace against the targets; the rings say what they then stand for.
#include <math.h>

#include "media/plot/plot.h"
#include "protocol/targets.h"

enum { WIDTH = 900, HEIGHT = 960, CENTRE_X = 450, CENTRE_Y = 490, RADIUS = 380 };
enum { EDGE_MV = PLOT_VECTORS_MV / 2 };

static const double pixels_a_uv = RADIUS / (EDGE_MV * 1e3), degree = M_PI / 180;

static double x_of(double radius, double angle)
{
    return CENTRE_X + radius * cos(angle);
}

static double y_of(double radius, double angle)
{
    return CENTRE_Y - radius * sin(angle);
}

static void draw_spoke(cairo_t *sheet, double from, double to, double angle)
{
    plot_rule(sheet, x_of(from, angle), y_of(from, angle), x_of(to, angle), y_of(to, angle));
}

static void draw_grid(cairo_t *sheet, const struct scope_view *view)
{
    for (int mv = 100; mv <= EDGE_MV; mv += 100) {
        double radius = mv * 1e3 * pixels_a_uv;
        plot_pen(sheet, mv == EDGE_MV ? INK_AXIS : INK_GRID, 1);
        cairo_arc(sheet, CENTRE_X, CENTRE_Y, radius, 0, 2 * M_PI);
        cairo_stroke(sheet);
        plot_pen(sheet, INK_AXIS, 1);
        if (mv < EDGE_MV)
            plot_text(sheet, x_of(radius, 20 * degree), y_of(radius, 20 * degree), 0.5, "%.0f",
                      scope_uv(view, mv) / 1e3);
    }
    for (int degrees = 0; degrees < 360; degrees += 2) {
        double angle = degrees * degree;
        plot_pen(sheet, INK_AXIS, 1);
        draw_spoke(sheet, degrees % 90 == 0 ? 0 : RADIUS - (degrees % 10 ? 5 : 11), RADIUS, angle);
        plot_pen(sheet, INK_TEXT, 1);
        if (degrees % 30 == 0)
            plot_text(sheet, x_of(RADIUS + 26, angle), y_of(RADIUS + 20, angle), 0.5, "%d°",
                      degrees);
    }
    plot_text(sheet, CENTRE_X + RADIUS - 26, CENTRE_Y - 13, 0.5, "U");
    plot_text(sheet, CENTRE_X + 12, CENTRE_Y - RADIUS + 26, 0.5, "V");
}

static void draw_box(cairo_t *sheet, double radius, double angle, double percent, double degrees)
{
    double from = -angle - degrees * degree, to = -angle + degrees * degree;
    cairo_arc(sheet, CENTRE_X, CENTRE_Y, radius * (1 + percent / 100), from, to);
    cairo_arc_negative(sheet, CENTRE_X, CENTRE_Y, radius * (1 - percent / 100), to, from);
    cairo_close_path(sheet);
    cairo_stroke(sheet);
}

static void draw_targets(cairo_t *sheet, const struct standard *standard)
{
    for (const struct target *target = targets; target < targets + TARGET_COUNT; target++) {
        double u = target_uv(standard, target->u), v = target_uv(standard, target->v);
        double radius = hypot(u, v) * pixels_a_uv, angle = atan2(v, u);
        plot_pen(sheet, INK_TARGET, 0.6);
        draw_box(sheet, radius, angle, 20, 10);
        plot_pen(sheet, INK_TARGET, 1.4);
        draw_box(sheet, radius, angle, 5, 3);
        plot_text(sheet, x_of(radius * 1.2 + 20, angle), y_of(radius * 1.2 + 14, angle), 0.5, "%s",
                  target->name);
    }
    double radius = standard->burst * (350e3 / 4096) * pixels_a_uv;
    double angle = (standard->pal ? 135 : 180) * degree;
    draw_box(sheet, radius, angle, 10, 3);
    plot_text(sheet, x_of(radius * 1.1, angle), y_of(radius * 1.1, angle) - 16, 0.7, "burst");
}

// As on a tube, the path is faint and the places where it dwells are bright.
static void draw_trace(cairo_t *sheet, const struct plotted_line *line)
{
    const double scale = pixels_a_uv * line->view.gain / 100;
    const int32_t *end = line->uv + 2L * line->count;
    plot_pen(sheet, INK_TRACE, 0.6);
    for (const int32_t *uv = line->uv; uv < end; uv += 2)
        cairo_line_to(sheet, CENTRE_X + uv[0] * scale, CENTRE_Y - uv[1] * scale);
    cairo_stroke(sheet);

    double red, green, blue;
    cairo_pattern_get_rgba(cairo_get_source(sheet), &red, &green, &blue, NULL);
    cairo_set_source_rgba(sheet, red, green, blue, 0.15);
    for (const int32_t *uv = line->uv; uv < end; uv += 2) {
        cairo_arc(sheet, CENTRE_X + uv[0] * scale, CENTRE_Y - uv[1] * scale, 3, 0, 2 * M_PI);
        cairo_fill(sheet);
    }
}

static void draw(cairo_t *sheet, const struct plotted_line *line)
{
    draw_grid(sheet, &line->view);
    draw_targets(sheet, line->standard);
    plot_pen(sheet, INK_TEXT, 1);
    plot_text(sheet, CENTRE_X, HEIGHT - 42, 0.5, "Rings in mV peak.%s",
              line->standard->pal ? " PAL switch undone." : "");
    plot_text(sheet, CENTRE_X, HEIGHT - 16, 0.5,
              "Boxes for 75 %% bars: ±5 %% and ±3°, ±20 %% and ±10°.");

    cairo_arc(sheet, CENTRE_X, CENTRE_Y, RADIUS, 0, 2 * M_PI);
    cairo_clip(sheet);
    if (line->number)
        draw_trace(sheet, line);
    else
        plot_glow(sheet, line, CENTRE_X - RADIUS, CENTRE_Y - RADIUS, 2 * RADIUS, 2 * RADIUS);
}

const struct plot vector_plot = {WIDTH, HEIGHT, "Vectors", .draw = draw};
