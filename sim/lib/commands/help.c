// `help`, for the firmware's commands and the host program's together.
#include <string.h>

#include "lib/commands/table.h"
#include "lib/link/firmware.h"
#include "lib/words.h"
#include "util/text.h"

enum { USAGE_COLUMNS = 26 };

static void add_entry(json_t **text, const struct host_entry *entry)
{
    int width = USAGE_COLUMNS - (int)strlen(entry->name);
    json_t *longer = json_sprintf("%s%s%s %-*s %s", *text ? json_string_value(*text) : "",
                                  *text ? "\n" : "", entry->name, width, entry->usage, entry->help);
    json_decref(*text);
    *text = longer;
}

const char *command_help(struct backporch *backporch, int count, char **words, json_t **value)
{
    const struct host_entry *own = host_command_find(count, words);
    if (own) {
        add_entry(value, own);
        return NULL;
    }

    char topic[JOINED_SIZE];
    words_join(topic, count, words);
    const char *why = firmware_ask(&backporch->link, value, "help %s", topic);
    for (const struct host_entry *entry = host_commands; entry->name; entry++) {
        bool related = text_starts(entry->name, topic) && entry->name[strlen(topic)] == ' ';
        if (json_is_string(*value) && (!count || related))
            add_entry(value, entry);
    }
    return why;
}
