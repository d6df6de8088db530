// `waveform` and `vectors`. The firmware records and demodulates the line; the host only draws it.
#include <string.h>

#include "lib/commands/command.h"
#include "lib/link/firmware.h"
#include "lib/link/transfer.h"
#include "media/plot/plot.h"

// `width` is the number of values for each point.
static const char *fetch(struct backporch *backporch, const char *what, int width,
                         struct plotted_line *line)
{
    json_t *reply = NULL;
    const char *trouble = firmware_ask(&backporch->link, &reply, "trace %s", what);
    if (trouble)
        return trouble;

    json_int_t address = 0;
    const char *standard = "", *source = "";
    int fraction = 0, clipped = 0;
    bool understood =
        json_unpack(reply, "{s:I, s:i, s:i, s:i, s:s, s:s, s:b}", "address", &address, "count",
                    &line->count, "line", &line->number, "fraction", &fraction, "standard",
                    &standard, "source", &source, "clipped", &clipped) == 0;
    line->standard = standard_find(standard);
    line->is_output = strcmp(source, "output") == 0;
    line->clipped = clipped;
    line->first_us = fraction / 256.0 / 27;
    json_decref(reply);
    if (!understood || !line->standard || line->count < 2 || line->count > PLOT_MOST_VALUES / width)
        return "the firmware's description of the line makes no sense";

    uint8_t bytes[sizeof line->uv];
    size_t values = (size_t)line->count * (size_t)width;
    trouble = transfer_read(&backporch->link, (uint32_t)address, bytes, 4 * values);
    for (size_t i = 0; !trouble && i < values; i++) {
        const uint8_t *word = bytes + 4 * i;
        line->uv[i] = (int32_t)(word[0] | word[1] << 8 | word[2] << 16 | (uint32_t)word[3] << 24);
    }
    return trouble;
}

static const char *run(struct backporch *backporch, const struct plot *plot, const char *what,
                       int width, const char *path)
{
    struct plotted_line line;
    const char *trouble = plot_check_path(plot, path);
    trouble = trouble ? trouble : fetch(backporch, what, width, &line);
    return trouble ? trouble : plot_save(plot, &line, path);
}

const char *command_waveform(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count, (void)value;
    return run(backporch, &waveform_plot, "samples", 1, words[0]);
}

const char *command_vectors(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count, (void)value;
    return run(backporch, &vector_plot, "vectors", 2, words[0]);
}
