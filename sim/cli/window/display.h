// A face in a window on the desktop. It has a thread of its own, so that it answers whatever the
// simulation is doing. There is one in a process.
#ifndef DISPLAY_H
#define DISPLAY_H

#include "cli/window/face.h"

const char *display_open(void); // fails if there is no desktop
void display_close(void);

// The face may be changed between these two, and is then drawn again.
struct face *display_begin_change(void);
void display_end_change(void);

// The next key that the user has pressed, or NULL.
const char *display_take_key(void);

// Whether the user has closed the window. That also interrupts the thread that opened it.
bool display_is_dismissed(void);

#endif
