// The table of the host program's own commands.
#ifndef TABLE_H
#define TABLE_H

#include <stdbool.h>

#include "lib/commands/command.h"

struct host_entry {
    const char *name; // one word, or two
    const char *usage, *help;
    int min_words, max_words;
    host_command *run;
    int written; // which of its words, from 1, names a file that it writes; or 0
    bool needs_simulation;
    bool quiet; // its value is for programs, and is not printed as text
};

extern const struct host_entry host_commands[]; // ends with a row of zeros

// The command that the words begin with, or NULL.
const struct host_entry *host_command_find(int count, char *const *words);

// `words` begin with its name.
const char *host_command_run(struct backporch *backporch, const struct host_entry *entry, int count,
                             char **words, json_t **value);

#endif
