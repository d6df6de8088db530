// Puts the simulated board's serial line on a pseudo-terminal. The board runs on, as a real one
// does, until a signal ends it.
#ifndef SERVE_H
#define SERVE_H

#include "board/board.h"

const char *serve_open(const char **path);
const char *serve_run(struct board *board);
void serve_close(void);

#endif
