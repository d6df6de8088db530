// `backporch convert`: a whole capture to a video file. docs/convert.md is its manual.
#ifndef CONVERT_H
#define CONVERT_H

#include "cli/options.h"

// `words` are the command line, from the program's name on. Returns the exit status.
int convert_run(const struct options *options, const char *const *words);

#endif
