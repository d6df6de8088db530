// A pseudo-terminal with a program on its far side, for tests that play the user or the board.
#ifndef TERMINAL_H
#define TERMINAL_H

#include <sys/types.h>

struct terminal {
    int master;
    char path[64]; // of the far side, which is held open
    int slave;
};

struct terminal terminal_open(void);
void terminal_close(struct terminal terminal);

// Starts a bash command line, as `shell` would, and does not wait for it. With a terminal, that is
// its controlling terminal and all three of its standard streams.
pid_t process_start(const struct terminal *terminal, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
int process_wait(pid_t process); // its exit status, or -1

void terminal_type(int descriptor, const char *text);

// Reads until `text` has come, and returns all that came. Fails the test after a long silence.
const char *terminal_await(int descriptor, const char *text);

#endif
