#include "media/plot/plot.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>

#include "util/failure.h"
#include "util/paths.h"
#include "util/safe_file.h"

enum { TEXT_SIZE = 15, TITLE_X = 24, TITLE_Y = 28 };

void plot_pen(cairo_t *sheet, enum ink ink, double width)
{
    static const double rgb[][3] = {
        [INK_GRID] = {0.87, 0.87, 0.87},  [INK_AXIS] = {0.50, 0.50, 0.50},
        [INK_TEXT] = {0.15, 0.15, 0.15},  [INK_TARGET] = {0.80, 0.42, 0.05},
        [INK_TRACE] = {0.04, 0.30, 0.62}, [INK_WARNING] = {0.80, 0.10, 0.10},
        [INK_GOOD] = {0.05, 0.50, 0.20},
    };
    cairo_set_source_rgb(sheet, rgb[ink][0], rgb[ink][1], rgb[ink][2]);
    cairo_set_line_width(sheet, width);
}

void plot_rule(cairo_t *sheet, double x0, double y0, double x1, double y1)
{
    cairo_move_to(sheet, x0, y0);
    cairo_line_to(sheet, x1, y1);
    cairo_stroke(sheet);
}

void plot_text(cairo_t *sheet, double x, double y, double anchor, const char *format, ...)
{
    char text[128];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    cairo_text_extents_t whole, digit;
    cairo_text_extents(sheet, text, &whole);
    cairo_text_extents(sheet, "0", &digit);
    cairo_move_to(sheet, x - anchor * whole.x_advance, y + digit.height / 2);
    cairo_show_text(sheet, text);
    cairo_new_path(sheet);
}

void plot_glow(cairo_t *sheet, const struct plotted_line *line, double x, double y, double width,
               double height)
{
    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, GLOW_SIDE, GLOW_SIDE);
    uint8_t *row = cairo_image_surface_get_data(mask);
    // The root lifts the single pass of a line that is unlike the rest.
    for (int i = 0; row && i < GLOW_SIDE; i++, row += cairo_image_surface_get_stride(mask))
        for (int k = 0; k < GLOW_SIDE; k++)
            row[k] = (uint8_t)(255 * sqrt(fmin(1, (double)line->glow[i][k] / GLOW_FULL)));
    cairo_surface_mark_dirty(mask);

    cairo_save(sheet);
    plot_pen(sheet, INK_TRACE, 1);
    cairo_translate(sheet, x, y);
    cairo_scale(sheet, width / GLOW_SIDE, height / GLOW_SIDE);
    cairo_mask_surface(sheet, mask, 0, 0);
    cairo_restore(sheet);
    cairo_surface_destroy(mask);
}

static void draw_title(cairo_t *sheet, const struct plot *plot, const struct plotted_line *line)
{
    char standard[16];
    snprintf(standard, sizeof standard, "%s", line->standard->name);
    for (char *letter = standard; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);

    static const char *const filters[] = {"", ", luma", ", chroma"};
    char which[24] = "all lines", gain[24] = "";
    if (line->number)
        snprintf(which, sizeof which, "line %d", line->number);
    if (line->view.gain != 100)
        snprintf(gain, sizeof gain, ", gain %d %%", (int)line->view.gain);

    plot_pen(sheet, INK_TEXT, 1);
    plot_text(sheet, TITLE_X, TITLE_Y, 0, "%s of %s, %s %s%s%s", plot->title, which, standard,
              line->is_output ? "output" : "input",
              filters[plot->is_filtered ? line->view.filter : SCOPE_FLAT], gain);
    plot_pen(sheet, INK_WARNING, 1);
    if (line->clipped)
        plot_text(sheet, plot->width - TITLE_X, TITLE_Y, 1, "signal clipped");
}

void plot_draw(cairo_t *sheet, const struct plot *plot, const struct plotted_line *line,
               double text_size)
{
    cairo_save(sheet);
    cairo_set_line_join(sheet, CAIRO_LINE_JOIN_ROUND);
    cairo_select_font_face(sheet, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(sheet, text_size + 4);
    draw_title(sheet, plot, line);
    cairo_set_font_size(sheet, text_size);
    plot->draw(sheet, line);
    cairo_restore(sheet);
}

cairo_status_t plot_write_bytes(void *stream, const unsigned char *bytes, unsigned count)
{
    fwrite(bytes, 1, count, stream); // `safe_file_commit` finds and names any error
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t write_picture(FILE *png, const struct plot *plot,
                                    const struct plotted_line *line)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, plot->width, plot->height);
    cairo_t *sheet = cairo_create(surface);
    cairo_set_source_rgb(sheet, 1, 1, 1);
    cairo_paint(sheet);
    plot_draw(sheet, plot, line, TEXT_SIZE);

    cairo_status_t status = cairo_status(sheet);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_write_to_png_stream(surface, plot_write_bytes, png);
    cairo_destroy(sheet);
    cairo_surface_destroy(surface);
    return status;
}

const char *plot_check_path(const struct plot *plot, const char *path)
{
    if (!path_has_extension(path, "png") && !(plot->write_table && path_has_extension(path, "csv")))
        return failure("%s: the name must end in .png%s", path,
                       plot->write_table ? " or .csv" : "");
    return safe_file_check(path);
}

const char *plot_save(const struct plot *plot, const struct plotted_line *line, const char *path)
{
    struct safe_file file;
    const char *trouble = safe_file_open(&file, path);
    if (trouble)
        return trouble;

    cairo_status_t status = CAIRO_STATUS_SUCCESS;
    if (plot->write_table && path_has_extension(path, "csv"))
        plot->write_table(file.stream, line);
    else
        status = write_picture(file.stream, plot, line);
    if (status == CAIRO_STATUS_SUCCESS)
        return safe_file_commit(&file);
    safe_file_discard(&file);
    return failure("%s: %s", path, cairo_status_to_string(status));
}

#ifdef __SANITIZE_ADDRESS__
// Fontconfig, behind cairo, keeps its pointers as offsets, which the leak checker cannot follow.
const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig\n";
}

const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}
#endif
