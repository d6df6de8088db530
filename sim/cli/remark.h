// What the program says on standard error, and its way of listening to the library.
#ifndef REMARK_H
#define REMARK_H

#include "util/observer.h"

// Prints "backporch: ..." as a line.
void remark(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Prints remarks, shows progress, and calls a halt on Ctrl-C.
extern const struct observer terminal_observer;

#endif
