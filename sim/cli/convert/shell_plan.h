// `convert --plan`: a line for `sh` for each part that is not yet finished.
#ifndef SHELL_PLAN_H
#define SHELL_PLAN_H

#include "cli/convert/conversion.h"

// Each line is the command line in `words`, with --part in place of --plan, run in this folder.
const char *shell_plan_print(const struct conversion *conversion, const char *const *words,
                             FILE *stream);

#endif
