// Runs one line of text as a command of any feature.
#ifndef COMMAND_H
#define COMMAND_H

#include "core/feature.h"

enum { COMMAND_LINE_MAX = 255 };

// Takes any case, tabs, comments and `color`. Returns NULL, or the reason that it failed.
const char *command_run(const char *line);

// Returns NULL, or the reason that there is no such command; then `*command` is NULL.
const char *command_find(const char *name, const struct command **command);

#endif
