// `report`: gathers from the firmware all that media/plot/report.h lays out.
#include "media/plot/report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "lib/commands/command.h"
#include "lib/commands/pictures.h"
#include "lib/commands/plots.h"
#include "lib/commands/values.h"
#include "lib/link/transfer.h"
#include "util/text.h"

#define FIGURE_PREFIX "measure."

enum { MID_PICTURE_LINE = 150 };

// Whether `get NAME` gives that text.
static const char *is_set_to(struct backporch *backporch, const char *name, const char *wanted,
                             bool *answer)
{
    char text[VALUE_SIZE];
    json_t *value = NULL;
    const char *why = value_get(backporch, name, &value);
    *answer = !why && strcmp(value_text(text, value), wanted) == 0;
    json_decref(value);
    return why;
}

// A line of `help` has a name, and what it means.
static const char *take_name(const char *line, void *context)
{
    struct report *report = context;
    if (!text_starts(line, FIGURE_PREFIX) || text_starts(line, FIGURE_PREFIX "clipped ") ||
        report->figure_count == REPORT_MOST_FIGURES)
        return NULL;
    struct report_figure *figure = &report->figures[report->figure_count++];
    line += strlen(FIGURE_PREFIX);
    int length = (int)strcspn(line, " ");
    snprintf(figure->name, sizeof figure->name, "%.*s", length, line);
    line += length + strspn(line + length, " ");
    snprintf(figure->meaning, sizeof figure->meaning, "%s", line);
    return NULL;
}

// The values of a list are set wider apart than the last is from its unit.
static const char *take_value(const char *line, void *context)
{
    struct report_figure *figure = context;
    size_t used = 0;
    for (const char *at = line; *at && strcmp(line, "null") != 0 && used + 3 < sizeof figure->value;
         at++) {
        if (*at == ' ' && (at[1] == '-' || isdigit((unsigned char)at[1])))
            figure->value[used++] = ' ';
        figure->value[used++] = *at;
    }
    figure->value[used] = '\0';
    return NULL;
}

// Those of the last `measure`, since they are what the `expect`s have judged.
static const char *gather_figures(struct backporch *backporch, struct report *report)
{
    struct link *link = &backporch->link;
    const char *why = NULL;
    if (firmware_ask(link, NULL, "get " FIGURE_PREFIX "clipped"))
        why = firmware_ask(link, NULL, "measure");
    why = why ? why : is_set_to(backporch, FIGURE_PREFIX "clipped", "true", &report->clipped);
    why = why ? why : firmware_tell(link, "help " FIGURE_PREFIX, take_name, report);
    for (size_t i = 0; i < report->figure_count && !why; i++) {
        char command[FIRMWARE_LINE_BYTES];
        snprintf(command, sizeof command, "get " FIGURE_PREFIX "%s", report->figures[i].name);
        why = firmware_tell(link, command, take_value, &report->figures[i]);
    }
    return why;
}

static bool is_picture_line(const struct plotted_line *line)
{
    int field_2 = (line->standard->lines + 1) / 2;
    int in_field = line->number - (line->number > field_2 ? field_2 : 0);
    return in_field > 23 && in_field < field_2 - 2;
}

// What stands for the picture: all of it if the scopes are so set, or the selected line if it lies
// there, or one with colour bars, or else one in the middle.
static const char *choose_picture_line(struct backporch *backporch,
                                       const struct plotted_line *selected, int *number)
{
    bool all;
    json_t *bars = NULL;
    const char *why = is_set_to(backporch, "scope.lines", "all", &all);
    why = why ? why : value_get(backporch, FIGURE_PREFIX "bars_line", &bars);
    *number = all                         ? PLOT_ALL_LINES
              : is_picture_line(selected) ? selected->number
              : json_is_integer(bars)     ? (int)json_integer_value(bars)
                                          : MID_PICTURE_LINE;
    json_decref(bars);
    return why;
}

static const char *gather_plots(struct backporch *backporch, struct report *report)
{
    int selected, number;
    const char *why = plots_selected_line(backporch, &selected);
    if (why || (why = plots_fetch(backporch, &waveform_plot, selected, &report->waveforms[0])) ||
        (why = choose_picture_line(backporch, &report->waveforms[0], &number)))
        return why;
    if (number != selected &&
        (why = plots_fetch(backporch, &waveform_plot, number, &report->waveforms[1])))
        return why;
    why = plots_fetch(backporch, &vector_plot, number, &report->vectors);
    return why && strstr(why, "burst") ? NULL : why;
}

// Its first eight bits are enough for paper.
static const char *unpack_picture(json_t *reply, struct picture *picture)
{
    json_int_t address;
    int width, height, stride;
    const char *format, *name;
    const struct standard *standard = NULL;
    if (json_unpack(reply, "{s:I, s:i, s:i, s:i, s:s, s:s}", "address", &address, "width", &width,
                    "height", &height, "stride", &stride, "format", &format, "standard",
                    &name) != 0 ||
        !(standard = standard_find(name)))
        return "the firmware's description of the picture makes no sense";
    const struct packet_picture packed = {
        .address = (uint32_t)address,
        .width = (uint16_t)width,
        .height = (uint16_t)height,
        .stride = (uint16_t)stride,
        .format = strcmp(format, "grey") == 0 ? PICTURE_GREY : PICTURE_COLOUR,
        .native = width == NATIVE_WIDTH && height == standard->rows,
        .standard = (uint16_t)(standard - standards),
    };
    return transfer_unpack(&packed, picture);
}

// The output can be measured with no input, and then there is no picture.
static const char *gather_picture(struct backporch *backporch, struct bitmap *bitmap)
{
    bool locked;
    json_t *reply = NULL;
    struct picture picture;
    const char *why = is_set_to(backporch, "status.lock", "true", &locked);
    if (why || !locked || (why = firmware_ask(&backporch->link, &reply, "snapshot")))
        return why;
    why = unpack_picture(reply, &picture);
    json_decref(reply);
    why = why ? why : pictures_fetch(backporch, &picture, bitmap);
    why = why ? why : bitmap_convert(bitmap, BITMAP_RGB);
    return why ? why : firmware_ask(&backporch->link, NULL, "snapshot end");
}

static void add_fact(struct report *report, const char *label, const char *text)
{
    struct report_fact *fact = &report->facts[report->fact_count++];
    char cut[sizeof fact->text / 2];
    snprintf(cut, sizeof cut, "%s", text);
    fact->label = label;
    text_to_utf8(fact->text, cut);
}

static const char *gather_facts(struct backporch *backporch, struct report *report)
{
    const struct plotted_line *line = &report->waveforms[0];
    char text[VALUE_SIZE] = "", name[16];
    struct tm now;
    if (localtime_r(&(time_t){time(NULL)}, &now))
        strftime(text, sizeof text, "%Y-%m-%d %H:%M %Z", &now);
    add_fact(report, "Date", text);
    add_fact(report, "Instrument", backporch->board ? "backporch, simulated" : "backporch");

    json_t *standard = NULL;
    const char *why = value_get(backporch, "status.standard", &standard);
    snprintf(name, sizeof name, "%s",
             line->is_output || !json_is_string(standard) ? line->standard->name
                                                          : json_string_value(standard));
    json_decref(standard);
    for (char *letter = name; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    snprintf(text, sizeof text, "%s, %d lines, at the instrument's %s", name, line->standard->lines,
             line->is_output ? "output" : "input");
    add_fact(report, "Signal", text);

    static const char *const labels[BOARD_INPUTS] = {"Input A", "Input B"};
    for (int i = 0; i < BOARD_INPUTS && backporch->board; i++) {
        const struct source *source = board_source(backporch->board, i);
        const char *path = source ? source_file(source, 0) : NULL;
        if (path)
            add_fact(report, labels[i], strrchr(path, '/') ? strrchr(path, '/') + 1 : path);
    }
    return why;
}

static const char *save_with_checks(json_t *expects, struct report *report, const char *path)
{
    report->check_count = json_array_size(expects);
    struct report_check *checks = calloc(report->check_count + 1, sizeof *checks);
    if (!checks)
        return OUT_OF_MEMORY;
    for (size_t i = 0; i < report->check_count; i++) {
        json_t *expect = json_array_get(expects, i);
        checks[i] = (struct report_check){
            .name = json_string_value(json_object_get(expect, "name")),
            .limits = json_string_value(json_object_get(expect, "limits")),
            .found = json_string_value(json_object_get(expect, "found")),
            .holds = json_is_true(json_object_get(expect, "holds")),
        };
    }
    report->checks = checks;
    const char *why = report_save(report, path);
    free(checks);
    return why;
}

const char *command_report(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count, (void)value;
    struct report *report = calloc(1, sizeof *report);
    if (!report)
        return OUT_OF_MEMORY;
    const char *why = report_check_path(words[0]);
    why = why ? why : gather_figures(backporch, report);
    why = why ? why : gather_plots(backporch, report);
    why = why ? why : gather_picture(backporch, &report->picture);
    why = why ? why : gather_facts(backporch, report);
    why = why ? why : save_with_checks(backporch->expects, report, words[0]);
    bitmap_free(&report->picture);
    free(report);
    return why;
}
