// Ctrl-C and its kin. They only raise a flag and cut blocking calls short, so that the program can
// remove its unfinished files before it ends.
#ifndef INTERRUPT_H
#define INTERRUPT_H

#include <stdbool.h>

// Also makes a closed pipe or a file-size limit an error of the write, not a sudden death.
void interrupt_watch(void);

bool interrupt_pending(void);

// Forgives a Ctrl-C, and says whether there was one. A request to terminate stays pending.
bool interrupt_take(void);
void interrupt_restore(void); // undoes that
void interrupt_forget(void);  // any signal

// If a signal is pending, ends the program by it, which tells a calling shell to stop too.
void interrupt_deliver(void);

#endif
