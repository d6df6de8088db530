// The serial console: gathers a line, runs it, and closes the reply with `ok` or `error:`.
// docs/commands.md describes what a person or a program sees of it.
#ifndef CONSOLE_H
#define CONSOLE_H

#include <stdbool.h>

// Greets the user. After a restart, `mishap` says what happened, and it also ends the reply of a
// command that was cut short.
void console_start(const char *mishap);

// Takes the bytes that have arrived, and runs the commands among them.
void console_serve(void);

#endif
