// --window: shows what the simulated board's pins do, and presses its keys.
#ifndef WINDOW_H
#define WINDOW_H

#include "lib/instrument.h"

const char *window_open(void); // fails if there is no display
void window_watch(struct backporch *backporch);
void window_close(void);

// For the prompt: waits until `descriptor` can be read. Time passes meanwhile only for a key that
// is pressed in the window, or if it is told to run on. False if interrupted, or closed.
bool window_await(int descriptor);

bool window_is_dismissed(void); // the user has closed it

#endif
