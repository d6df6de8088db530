// `waveform` and `vectors`. The firmware records and demodulates the line; the host only draws it.
#include "lib/commands/plots.h"

#include <stdlib.h>
#include <string.h>

#include "lib/commands/command.h"
#include "lib/link/firmware.h"
#include "lib/link/transfer.h"
#include "util/paths.h"

// `width` is the number of values for each point.
static bool understand(json_t *reply, int width, struct plotted_line *line, json_int_t *address)
{
    const char *standard, *source;
    int fraction, clipped;
    if (json_unpack(reply, "{s:I, s:i, s:i, s:i, s:i, s:i, s:s, s:s, s:b}", "address", address,
                    "count", &line->count, "line", &line->number, "fraction", &fraction, "filter",
                    &line->view.filter, "gain", &line->view.gain, "standard", &standard, "source",
                    &source, "clipped", &clipped) != 0)
        return false;
    line->standard = standard_find(standard);
    line->is_output = strcmp(source, "output") == 0;
    line->clipped = clipped;
    line->first_us = fraction / 256.0 / 27;
    return line->standard && line->count >= 2 && line->count <= PLOT_MOST_VALUES / width &&
           line->view.filter >= SCOPE_FLAT && line->view.filter <= SCOPE_CHROMA &&
           line->view.gain > 0 && line->view.gain <= 10000;
}

const char *plots_fetch(struct backporch *backporch, const struct plot *plot, int number,
                        struct plotted_line *line)
{
    int width = plot == &vector_plot ? 2 : 1;
    char which[16] = "";
    if (number != PLOT_AS_SET)
        snprintf(which, sizeof which, " %d", number);
    json_t *reply = NULL;
    const char *trouble = firmware_ask(&backporch->link, &reply, "trace %s%s",
                                       plot == &vector_plot ? "vectors" : "samples", which);
    if (trouble)
        return trouble;

    json_int_t address;
    bool understood = understand(reply, width, line, &address);
    json_decref(reply);
    if (!understood)
        return "the firmware's description of the line makes no sense";
    if (!line->number)
        return transfer_read(&backporch->link, (uint32_t)address, line->glow, sizeof line->glow);

    uint8_t bytes[sizeof line->uv];
    size_t values = (size_t)line->count * (size_t)width;
    trouble = transfer_read(&backporch->link, (uint32_t)address, bytes, 4 * values);
    for (size_t i = 0; !trouble && i < values; i++) {
        const uint8_t *word = bytes + 4 * i;
        line->uv[i] = (int32_t)(word[0] | word[1] << 8 | word[2] << 16 | (uint32_t)word[3] << 24);
    }
    return trouble;
}

const char *plots_selected_line(struct backporch *backporch, int *number)
{
    json_t *value = NULL;
    const char *trouble = firmware_ask(&backporch->link, &value, "get line.number");
    *number = (int)json_integer_value(value);
    json_decref(value);
    return trouble;
}

// A table is always of the selected line.
static const char *run(struct backporch *backporch, const struct plot *plot, const char *path)
{
    int number = PLOT_AS_SET;
    struct plotted_line *line = malloc(sizeof *line);
    const char *trouble = line ? plot_check_path(plot, path) : OUT_OF_MEMORY;
    if (!trouble && path_has_extension(path, "csv"))
        trouble = plots_selected_line(backporch, &number);
    trouble = trouble ? trouble : plots_fetch(backporch, plot, number, line);
    trouble = trouble ? trouble : plot_save(plot, line, path);
    free(line);
    return trouble;
}

const char *command_waveform(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count, (void)value;
    return run(backporch, &waveform_plot, words[0]);
}

const char *command_vectors(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count, (void)value;
    return run(backporch, &vector_plot, words[0]);
}
