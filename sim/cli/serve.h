// Puts the simulated board's serial line on a pseudo-terminal. The board runs on, as a real one
// does, until a signal ends it.
#ifndef SERVE_H
#define SERVE_H

#include "board/board.h"

const char *serve_open(const char **path);
// With a latency, short replies are held back as by an FTDI chip, in the board's own time.
const char *serve_run(struct board *board, int latency_ms);
void serve_close(void);

#endif
