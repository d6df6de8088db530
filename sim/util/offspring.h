// Child processes that cannot outlive this one, however it ends.
#ifndef OFFSPRING_H
#define OFFSPRING_H

#include <sys/types.h>

// As fork(), but the kernel kills the child when the calling thread ends.
pid_t offspring_fork(void);

int offspring_wait(pid_t id);  // its status, as waitpid() gives it
void offspring_kill(pid_t id); // and waits for it; does nothing unless `id` is positive

// "was killed: ..." or "exited with status N".
const char *offspring_fate(int status);

#endif
