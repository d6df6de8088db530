#include "lib/commands/table.h"

#include <string.h>

#include "lib/words.h"
#include "util/failure.h"

const struct host_entry host_commands[] = {
    {"save", "SLOT FILE", "Writes a picture as .png, .pgm, .y4m or .raw", 2, 2, .run = command_save,
     .written = 2},
    {"load", "SLOT FILE", "Reads a picture; capture.mode gives a .raw its size", 2, 2,
     .run = command_load},
    {"waveform", "FILE", "Plots the selected line as .png, or lists it as .csv", 1, 1,
     .run = command_waveform, .written = 1},
    {"vectors", "FILE.png", "Plots the selected line on a vectorscope", 1, 1,
     .run = command_vectors, .written = 1},
    {"report", "FILE.pdf", "Writes the figures, this run's expects, plots and a picture", 1, 1,
     .run = command_report, .written = 1},
    {"data", "FILE FIELDS",
     "Writes the teletext of so many fields as .t42, or the captions as .scc", 2, 2, command_data,
     .written = 1, .quiet = true},
    {"teletext", "PAGE FILE [SECONDS]", "Waits for a page, and writes it as .txt, .png or .html", 2,
     3, command_teletext, .written = 2},
    {"expect", "NAME OP VALUE",
     "Fails unless the value compares so; OP is == != < <= > >=, or within LOW HIGH", 1,
     LINE_MOST_WORDS, command_expect, .quiet = true},
    {"log", "FILE.csv NAME...", "Appends those values to the file, as one row", 2, LINE_MOST_WORDS,
     .run = command_log, .written = 1},
    {"record", "FILE.y4m N", "Writes N consecutive frames; - is standard output", 2, 2,
     command_record, .written = 1, .quiet = true, .needs_simulation = true},
    {"screenshot", "FILE.png", "Writes one frame of the HDMI output", 1, 1, command_screenshot,
     .written = 1, .needs_simulation = true},
    {"press", "KEYS", "Presses 0-9, * and #, or a button by its name", 1, LINE_MOST_WORDS,
     command_press, .needs_simulation = true},
    {"display", "", "Reads the digits of the panel", 0, 0, command_display,
     .needs_simulation = true},
    {"leds", "", "Reads the eight LEDs, as a number", 0, 0, command_leds, .needs_simulation = true},
    {"wait end", "", "Waits until the selected input ends", 0, 0, command_wait_end,
     .needs_simulation = true},
    {0},
};

const struct host_entry *host_command_find(int count, char *const *words)
{
    for (const struct host_entry *entry = host_commands; entry->name; entry++)
        if (words_begin(count, words, entry->name))
            return entry;
    return NULL;
}

const char *host_command_run(struct backporch *backporch, const struct host_entry *entry, int count,
                             char **words, json_t **value)
{
    int name_words = strchr(entry->name, ' ') ? 2 : 1;
    count -= name_words;
    if (count < entry->min_words || count > entry->max_words) {
        bool split_name = count > entry->max_words && strstr(entry->usage, "FILE");
        return failure("usage: %s %s%s", entry->name, entry->usage,
                       split_name ? "; put a name with spaces in quotes" : "");
    }
    if (entry->needs_simulation && !backporch->board)
        return failure("%s needs the simulation, and cannot work with --port", entry->name);
    words += name_words;
    const char *why = entry->written
                          ? instrument_may_write(backporch, entry->name, words[entry->written - 1])
                          : NULL;
    return why ? why : entry->run(backporch, count, words, value);
}
