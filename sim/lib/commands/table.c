#include "lib/commands/table.h"

#include <string.h>

#include "lib/commands/words.h"
#include "lib/link/link.h"
#include "util/failure.h"

const struct host_entry host_commands[] = {
    {"save", "SLOT FILE", "Writes a picture as .png, .pgm, .y4m or .raw", 2, 2,
     .run = command_save},
    {"load", "SLOT FILE", "Reads one; capture.mode gives a .raw its size", 2, 2,
     .run = command_load},
    {"waveform", "FILE", "Plots the selected line as .png, or lists it as .csv", 1, 1,
     .run = command_waveform},
    {"vectors", "FILE.png", "Plots the selected line on a vectorscope", 1, 1,
     .run = command_vectors},
    {"expect", "NAME OP VALUE", "Fails unless so; OP is == != < <= > >=, or within LOW HIGH", 1,
     LINE_MOST_WORDS, command_expect, .quiet = true},
    {"log", "FILE.csv NAME...", "Appends a row of those values", 2, LINE_MOST_WORDS,
     .run = command_log},
    {"record", "FILE.y4m N", "Writes N consecutive frames; - is standard output", 2, 2,
     command_record, .needs_simulation = true},
    {"screenshot", "FILE.png", "Writes one frame of the DVI output", 1, 1, command_screenshot,
     .needs_simulation = true},
    {"press", "KEYS", "Presses 0-9, * and #, or a button by its name", 1, LINE_MOST_WORDS,
     command_press, .needs_simulation = true},
    {"display", "", "Reads the digits of the panel", 0, 0, command_display,
     .needs_simulation = true},
    {"wait end", "", "Waits until the selected input ends", 0, 0, command_wait_end,
     .needs_simulation = true},
    {0},
};

const struct host_entry *host_command_find(int count, char *const *words)
{
    for (const struct host_entry *entry = host_commands; entry->name && count; entry++) {
        const char *second = strchrnul(entry->name, ' ');
        size_t length = (size_t)(second - entry->name);
        if (strlen(words[0]) == length && strncasecmp(words[0], entry->name, length) == 0 &&
            (!*second || (count > 1 && strcasecmp(words[1], second + 1) == 0)))
            return entry;
    }
    return NULL;
}

const char *host_command_run(const struct host_entry *entry, int count, char **words,
                             json_t **value)
{
    int name_words = strchr(entry->name, ' ') ? 2 : 1;
    count -= name_words;
    if (count < entry->min_words || count > entry->max_words) {
        bool split_name = count > entry->max_words && strstr(entry->usage, "FILE");
        return failure("usage: %s %s%s", entry->name, entry->usage,
                       split_name ? "; put a name with spaces in quotes" : "");
    }
    if (entry->needs_simulation && !link_is_simulated())
        return failure("%s needs the simulation, and cannot work with --port", entry->name);
    return entry->run(count, words + name_words, value);
}
