#include "media/plot/report.h"

#include <cairo-pdf.h>
#include <math.h>
#include <string.h>

#include "protocol/version.h"
#include "util/failure.h"
#include "util/paths.h"
#include "util/safe_file.h"

// In points.
enum {
    PAGE_WIDTH = 595,
    PAGE_HEIGHT = 842,
    LEFT = 44,
    RIGHT = PAGE_WIDTH - LEFT,
    WIDTH = RIGHT - LEFT,
    TOP = 48,
    BOTTOM = PAGE_HEIGHT - 52,
    ROW = 13,
    HEADING = 34,
    PADDING = 4,
};

static const double TEXT_SIZE = 8.5, SMALLEST_TEXT = 6, PLOT_TEXT_SIZE = 6.5;

// The page in hand, and how far down it is filled.
struct page {
    cairo_t *sheet;
    int number;
    double y;
};

struct cell {
    const char *text;
    enum ink ink;
    bool bold;
};

enum { MOST_COLUMNS = 4 };

struct table {
    const char *title, *headings[MOST_COLUMNS];
    double edges[MOST_COLUMNS + 1]; // of its columns, from LEFT to WIDTH
};

static const struct table figure_table = {
    "Figures", {"Quantity", "Name", "Value"}, {0, 172, 284, WIDTH}};
static const struct table check_table = {
    "Checks", {"Name", "Limits", "Found", "Result"}, {0, 200, 330, WIDTH - 40, WIDTH}};

// `y` is the middle of the text.
static void write_cell(cairo_t *sheet, double x, double y, double width, double size,
                       struct cell cell)
{
    cairo_text_extents_t extents;
    cairo_save(sheet);
    cairo_select_font_face(sheet, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           cell.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(sheet, size);
    cairo_text_extents(sheet, cell.text, &extents);
    width -= 2 * PADDING;
    if (extents.x_advance > width)
        cairo_set_font_size(sheet, fmax(SMALLEST_TEXT, size * width / extents.x_advance));
    cairo_rectangle(sheet, x, y - size, width + 2 * PADDING, 2 * size);
    cairo_clip(sheet);
    plot_pen(sheet, cell.ink, 1);
    cairo_move_to(sheet, x + PADDING, y + 0.36 * size);
    cairo_show_text(sheet, cell.text);
    cairo_restore(sheet);
}

static void shade(cairo_t *sheet, double x, double y, double width, double height)
{
    cairo_set_source_rgb(sheet, 0.95, 0.96, 0.97);
    cairo_rectangle(sheet, x, y, width, height);
    cairo_fill(sheet);
}

static void end_page(struct page *page)
{
    plot_pen(page->sheet, INK_AXIS, 0.5);
    cairo_set_font_size(page->sheet, 7);
    plot_text(page->sheet, LEFT + PADDING, BOTTOM + 22, 0, "backporch " BACKPORCH_VERSION);
    plot_text(page->sheet, RIGHT - PADDING, BOTTOM + 22, 1, "Page %d", page->number++);
    cairo_show_page(page->sheet);
    page->y = TOP;
}

// Returns whether that took a new page.
static bool make_room(struct page *page, double height)
{
    bool full = page->y + height > BOTTOM;
    if (full)
        end_page(page);
    return full;
}

static void write_heading(struct page *page, const char *text)
{
    write_cell(page->sheet, LEFT, page->y + HEADING - 12, WIDTH, 12,
               (struct cell){text, INK_TRACE, .bold = true});
    page->y += HEADING;
}

static void write_cells(struct page *page, const struct table *table, const struct cell *cells)
{
    for (int i = 0; i < MOST_COLUMNS && table->headings[i]; i++)
        write_cell(page->sheet, LEFT + table->edges[i], page->y + ROW / 2.0,
                   table->edges[i + 1] - table->edges[i], TEXT_SIZE, cells[i]);
    page->y += ROW;
}

// A table's headings come before its first row, and again on each page.
static void write_row(struct page *page, const struct table *table, size_t index,
                      const struct cell cells[MOST_COLUMNS])
{
    if (make_room(page, index ? ROW : HEADING + 3 * ROW) || index == 0) {
        struct cell headings[MOST_COLUMNS];
        for (int i = 0; i < MOST_COLUMNS; i++)
            headings[i] = (struct cell){table->headings[i], INK_TEXT, .bold = true};
        write_heading(page, table->title);
        write_cells(page, table, headings);
        plot_pen(page->sheet, INK_AXIS, 0.5);
        plot_rule(page->sheet, LEFT, page->y, RIGHT, page->y);
    }
    if (index % 2)
        shade(page->sheet, LEFT, page->y, WIDTH, ROW);
    write_cells(page, table, cells);
}

static void write_verdict(cairo_t *sheet, const struct report *report, double y)
{
    size_t failed = 0;
    for (size_t i = 0; i < report->check_count; i++)
        failed += !report->checks[i].holds;
    char text[80];
    if (failed)
        snprintf(text, sizeof text, "FAIL: %zu of %zu outside limits", failed, report->check_count);
    else
        snprintf(text, sizeof text, "PASS: %zu of %zu within limits", report->check_count,
                 report->check_count);
    const double width = 200;
    enum ink ink = failed ? INK_WARNING : INK_GOOD;
    plot_pen(sheet, ink, 1.2);
    cairo_rectangle(sheet, RIGHT - width, y - 13, width, 26);
    cairo_stroke(sheet);
    write_cell(sheet, RIGHT - width + PADDING, y, width - 2 * PADDING, 11,
               (struct cell){text, ink, .bold = true});
}

static void write_head(struct page *page, const struct report *report)
{
    write_cell(page->sheet, LEFT, page->y + 10, WIDTH, 20,
               (struct cell){"Video test report", INK_TEXT, .bold = true});
    if (report->check_count)
        write_verdict(page->sheet, report, page->y + 10);
    page->y += 34;

    static const struct table facts = {.headings = {"", ""}, .edges = {0, 70, WIDTH}};
    for (size_t i = 0; i < report->fact_count; i++)
        write_cells(page, &facts,
                    (struct cell[MOST_COLUMNS]){{.text = report->facts[i].label, .ink = INK_AXIS},
                                                {.text = report->facts[i].text, .ink = INK_TEXT}});
    if (report->clipped)
        write_cells(
            page, &facts,
            (struct cell[MOST_COLUMNS]){
                {"Warning", INK_WARNING, .bold = true},
                {.text = "The signal reached the converter's limit, so the figures are suspect",
                 .ink = INK_WARNING}});
}

static void write_tables(struct page *page, const struct report *report)
{
    for (size_t i = 0; i < report->figure_count; i++) {
        const struct report_figure *figure = &report->figures[i];
        bool absent = !figure->value[0];
        write_row(
            page, &figure_table, i,
            (struct cell[MOST_COLUMNS]){{.text = figure->meaning, .ink = INK_TEXT},
                                        {.text = figure->name, .ink = INK_AXIS},
                                        {.text = absent ? "not in this signal" : figure->value,
                                         .ink = absent ? INK_AXIS : INK_TEXT}});
    }
    for (size_t i = 0; i < report->check_count; i++) {
        const struct report_check *check = &report->checks[i];
        write_row(
            page, &check_table, i,
            (struct cell[MOST_COLUMNS]){{.text = check->name, .ink = INK_TEXT},
                                        {.text = check->limits, .ink = INK_TEXT},
                                        {.text = check->found, .ink = INK_TEXT},
                                        {check->holds ? "pass" : "fail",
                                         check->holds ? INK_GOOD : INK_WARNING, .bold = true}});
    }
}

static double height_of(const struct plot *plot, double width)
{
    return width * plot->height / plot->width;
}

static void place_plot(const struct page *page, const struct plot *plot,
                       const struct plotted_line *line, double x, double width)
{
    double scale = width / plot->width;
    cairo_save(page->sheet);
    cairo_translate(page->sheet, x, page->y);
    cairo_scale(page->sheet, scale, scale);
    plot_draw(page->sheet, plot, line, PLOT_TEXT_SIZE / scale);
    cairo_restore(page->sheet);
}

static void place_absence(cairo_t *sheet, double x, double y, double width, const char *text)
{
    shade(sheet, x, y, width, width * 3 / 4);
    plot_pen(sheet, INK_AXIS, 1);
    cairo_set_font_size(sheet, TEXT_SIZE);
    plot_text(sheet, x + width / 2, y + width * 3 / 8, 0.5, "%s", text);
}

// It keeps its shape, within a square.
static void place_picture(cairo_t *sheet, const struct bitmap *picture, double x, double y,
                          double side)
{
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, picture->width, picture->height);
    uint8_t *row = cairo_image_surface_get_data(image);
    for (int i = 0; row && i < picture->height; i++, row += cairo_image_surface_get_stride(image)) {
        for (int k = 0; k < picture->width; k++) {
            const uint8_t *rgb = bitmap_at(picture, k, i);
            uint32_t pixel = (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
            memcpy(row + sizeof pixel * (size_t)k, &pixel, sizeof pixel);
        }
    }
    cairo_surface_mark_dirty(image);

    double wide =
        picture->shape.tall ? (double)picture->shape.wide / (double)picture->shape.tall : 1;
    double scale = side / fmax(picture->width * wide, picture->height);
    cairo_save(sheet);
    cairo_translate(sheet, x, y);
    cairo_scale(sheet, scale * wide, scale);
    cairo_set_source_surface(sheet, image, 0, 0);
    cairo_paint(sheet);
    cairo_restore(sheet);
    cairo_surface_destroy(image);
}

static void write_plots(struct page *page, const struct report *report)
{
    const double side = 236, waveform_width = 486, title = 22;
    for (int i = 0; i < REPORT_WAVEFORMS; i++) {
        if (!report->waveforms[i].standard)
            continue;
        make_room(page, height_of(&waveform_plot, waveform_width));
        place_plot(page, &waveform_plot, &report->waveforms[i], LEFT + (WIDTH - waveform_width) / 2,
                   waveform_width);
        page->y += height_of(&waveform_plot, waveform_width);
    }

    make_room(page, height_of(&vector_plot, side));
    if (report->vectors.standard)
        place_plot(page, &vector_plot, &report->vectors, LEFT + 11, side);
    else
        place_absence(page->sheet, LEFT + 11, page->y + title, side,
                      "No vectors: there is no burst");

    double x = RIGHT - side - 11;
    write_cell(page->sheet, x - PADDING, page->y + 7.5, side, 7.6,
               (struct cell){.text = "Picture at the input", .ink = INK_TEXT});
    if (report->picture.pixels)
        place_picture(page->sheet, &report->picture, x, page->y + title, side);
    else
        place_absence(page->sheet, x, page->y + title, side, "No picture");
}

static cairo_status_t write_pdf(FILE *stream, const struct report *report)
{
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(plot_write_bytes, stream, PAGE_WIDTH, PAGE_HEIGHT);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, "Video test report");
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR,
                                   "backporch " BACKPORCH_VERSION);
    struct page page = {cairo_create(surface), .number = 1, .y = TOP};
    cairo_select_font_face(page.sheet, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           CAIRO_FONT_WEIGHT_NORMAL);
    write_head(&page, report);
    write_tables(&page, report);
    end_page(&page);
    write_plots(&page, report);
    end_page(&page);

    cairo_status_t status = cairo_status(page.sheet);
    cairo_destroy(page.sheet);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return status;
}

const char *report_check_path(const char *path)
{
    return path_has_extension(path, "pdf") ? safe_file_check(path)
                                           : failure("%s: the name must end in .pdf", path);
}

const char *report_save(const struct report *report, const char *path)
{
    struct safe_file file;
    const char *trouble = safe_file_open(&file, path);
    if (trouble)
        return trouble;
    cairo_status_t status = write_pdf(file.stream, report);
    if (status == CAIRO_STATUS_SUCCESS)
        return safe_file_commit(&file);
    safe_file_discard(&file);
    return failure("%s: %s", path, cairo_status_to_string(status));
}
