// What each job does once the board is there.
#ifndef CLI_JOBS_H
#define CLI_JOBS_H

#include "cli/script.h"
#include "cli/session.h"

// `script` is open if the options name one.
void job_run(struct session *session, struct script *script);

#endif
