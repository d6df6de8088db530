// Makes the parts that are not yet finished, each in a process of its own, several at a time.
#ifndef WORKERS_H
#define WORKERS_H

#include "cli/convert/conversion.h"

// Those numbered from `first` up to `end`. The first failure stops the others, and no process is
// left. `*bad_file` says whether it came of an input that could not be read.
const char *workers_run(const struct conversion *conversion, int64_t first, int64_t end,
                        bool *bad_file);

#endif
