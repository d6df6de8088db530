// Finds what makes a well-formed command line impossible, before anything is read or written.
#ifndef CONFLICTS_H
#define CONFLICTS_H

#include "cli/options.h"
#include "lib/file_uses.h"

const char *conflicts_find(const struct options *options);

struct file_use conflicts_script_use(const struct options *options);

#endif
