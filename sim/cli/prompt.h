// The prompt, with history in ~/.backporch_history and completion. Ctrl-D or `quit` ends it.
#ifndef PROMPT_H
#define PROMPT_H

#include "cli/session.h"

void prompt_run(struct session *session);

#endif
