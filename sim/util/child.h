// Another program, whose standard output this one reads.
#ifndef CHILD_H
#define CHILD_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

struct child {
    pid_t id;
    FILE *output;
};

// `arguments` begin with its name and end with NULL. Returns 0 or an errno.
int child_start(struct child *child, const char *const *arguments);

// The same, with the output of `feeder` as its standard input. Both must be ended.
int child_start_fed(struct child *child, const char *const *arguments, struct child *feeder);

// Whether it has written something, or does so in that time.
bool child_speaks(const struct child *child, int patience_ms);

// Kills it if it still runs. Also due after a start that failed.
void child_end(struct child *child);

#endif
