// The state of a user's program, for the functions of backporch.h.
#ifndef APP_H
#define APP_H

// Why the program may not wait now, or NULL: `app_field` runs inside other commands' waits.
const char *app_refuse_waiting(void);

#endif
