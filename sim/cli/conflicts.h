// Finds what makes a well-formed command line impossible, before anything is read or written.
#ifndef CONFLICTS_H
#define CONFLICTS_H

#include "cli/options.h"

const char *conflicts_find(const struct options *options);

bool conflicts_is_stdout(const char *path);

#endif
