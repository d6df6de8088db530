// Puts the simulated board's serial line on a pseudo-terminal. The board runs on, as a real one
// does, until a signal ends it.
#ifndef SERVE_H
#define SERVE_H

const char *serve_open(const char **path);
const char *serve_run(void);
void serve_close(void);

#endif
