// A line against time: millivolts on the left, and IRE or per cent of white on the right.
#include <math.h>

#include "media/plot/plot.h"

enum { WIDTH = 1600, HEIGHT = 800, LEFT = 84, RIGHT = WIDTH - 76, TOP = 60, BOTTOM = HEIGHT - 64 };

struct axes {
    double end_us, low_mv, high_mv;
    int mv_pitch, percent_pitch; // of the marks
};

static double time_us(const struct plotted_line *line, int sample)
{
    return line->first_us + sample / 27.0;
}

static double x_of(const struct axes *axes, double us)
{
    return LEFT + us / axes->end_us * (RIGHT - LEFT);
}

static double y_of(const struct axes *axes, double mv)
{
    return BOTTOM - (mv - axes->low_mv) / (axes->high_mv - axes->low_mv) * (BOTTOM - TOP);
}

static double crisp(double position)
{
    return floor(position) + 0.5;
}

// The least of 1, 2, 5, 10... that parts a span into no more than so many.
static int choose_pitch(double span, int most_parts)
{
    int pitch = 1;
    for (int i = 0; span / pitch > most_parts; i++)
        pitch = i % 3 == 1 ? pitch / 2 * 5 : pitch * 2;
    return pitch;
}

// The gain sets the scale, so that plots compare. At 100 % it widens for one line that needs it.
static struct axes choose_axes(const struct plotted_line *line)
{
    struct axes axes = {.end_us = line->count / 27.0,
                        .high_mv = scope_top_uv(&line->view, PLOT_WAVEFORM_MV) / 1e3};
    axes.low_mv = axes.high_mv - scope_uv(&line->view, PLOT_WAVEFORM_MV) / 1e3;
    for (int i = 0; line->number && line->view.gain == 100 && i < line->count; i++) {
        axes.low_mv = fmin(axes.low_mv, floor(line->uv[i] / 1e5) * 100);
        axes.high_mv = fmax(axes.high_mv, ceil(line->uv[i] / 1e5) * 100);
    }
    axes.mv_pitch = choose_pitch(axes.high_mv - axes.low_mv, 20);
    axes.percent_pitch = choose_pitch((axes.high_mv - axes.low_mv) / 7, 15);
    return axes;
}

static void draw_grid(cairo_t *sheet, const struct axes *axes)
{
    for (int us = 0; us <= axes->end_us; us += 2) {
        double x = crisp(x_of(axes, us));
        plot_pen(sheet, INK_GRID, 1);
        plot_rule(sheet, x, TOP, x, BOTTOM);
        plot_pen(sheet, INK_TEXT, 1);
        if (us % 4 == 0)
            plot_text(sheet, x, BOTTOM + 16, 0.5, "%d", us);
    }
    for (int mv = (int)axes->low_mv / axes->mv_pitch * axes->mv_pitch; mv <= axes->high_mv;
         mv += axes->mv_pitch) {
        double y = crisp(y_of(axes, mv));
        plot_pen(sheet, INK_GRID, 1);
        plot_rule(sheet, LEFT, y, RIGHT, y);
        plot_pen(sheet, INK_TEXT, 1);
        plot_text(sheet, LEFT - 8, y, 1, "%d", mv);
    }
    plot_text(sheet, (LEFT + RIGHT) / 2.0, BOTTOM + 42, 0.5, "µs from 0H");
    plot_text(sheet, LEFT - 8, BOTTOM + 42, 1, "mV");
    plot_pen(sheet, INK_AXIS, 1);
    cairo_rectangle(sheet, LEFT + 0.5, TOP + 0.5, RIGHT - LEFT, BOTTOM - TOP);
    cairo_stroke(sheet);
}

static void draw_levels(cairo_t *sheet, const struct axes *axes, const struct standard *standard)
{
    const double mv_a_level = 700.0 / 4096, white = standard->white * mv_a_level;
    plot_pen(sheet, INK_TEXT, 1);
    int lowest = (int)(axes->low_mv * 100 / white) / axes->percent_pitch * axes->percent_pitch;
    for (int percent = lowest; percent * white / 100 <= axes->high_mv;
         percent += axes->percent_pitch) {
        double y = crisp(y_of(axes, white * percent / 100));
        plot_rule(sheet, RIGHT, y, RIGHT + 5, y);
        plot_text(sheet, RIGHT + 9, y, 0, "%d", percent);
    }
    plot_text(sheet, RIGHT + 9, BOTTOM + 42, 0, white > 701 ? "IRE" : "%%");

    const int levels[] = {-standard->sync, 0, standard->black, standard->white};
    plot_pen(sheet, INK_TARGET, 1);
    cairo_set_dash(sheet, (const double[]){6, 4}, 2, 0);
    for (size_t i = 0; i < sizeof levels / sizeof *levels; i++) {
        double y = crisp(y_of(axes, levels[i] * mv_a_level));
        if (y > TOP && y < BOTTOM)
            plot_rule(sheet, LEFT, y, RIGHT, y);
    }
    cairo_set_dash(sheet, NULL, 0, 0);
}

// Straight lines between samples would show a beat on the subcarrier, which has only six to a
// cycle. This is Catmull and Rom's curve through them.
static void draw_trace(cairo_t *sheet, const struct axes *axes, const struct plotted_line *line)
{
    plot_pen(sheet, INK_TRACE, 1.3);
    cairo_move_to(sheet, x_of(axes, time_us(line, 0)), y_of(axes, line->uv[0] / 1e3));
    for (int i = 0; i + 1 < line->count; i++) {
        double y[4], x = x_of(axes, time_us(line, i)), dx = x_of(axes, time_us(line, i + 1)) - x;
        for (int k = 0; k < 4; k++) {
            int at = i + k - 1;
            y[k] = y_of(axes, line->uv[at < 0 ? 0 : at < line->count ? at : at - 1] / 1e3);
        }
        cairo_curve_to(sheet, x + dx / 3, y[1] + (y[2] - y[0]) / 6, x + 2 * dx / 3,
                       y[2] - (y[3] - y[1]) / 6, x + dx, y[2]);
    }
    cairo_stroke(sheet);
}

static void draw(cairo_t *sheet, const struct plotted_line *line)
{
    struct axes axes = choose_axes(line);
    draw_grid(sheet, &axes);
    draw_levels(sheet, &axes, line->standard);
    cairo_rectangle(sheet, LEFT, TOP, RIGHT - LEFT + 1, BOTTOM - TOP + 1);
    cairo_clip(sheet);
    if (line->number)
        draw_trace(sheet, &axes, line);
    else
        plot_glow(sheet, line, LEFT, TOP, x_of(&axes, GLOW_SIDE * GLOW_SAMPLES / 27.0) - LEFT,
                  BOTTOM - TOP);
}

static void write_table(FILE *csv, const struct plotted_line *line)
{
    fputs("us,mv\n", csv);
    for (int i = 0; i < line->count; i++)
        fprintf(csv, "%.4f,%.2f\n", time_us(line, i), line->uv[i] / 1e3);
}

const struct plot waveform_plot = {
    WIDTH, HEIGHT, "Waveform", .is_filtered = true, .draw = draw, .write_table = write_table};
