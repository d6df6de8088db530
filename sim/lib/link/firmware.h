// The firmware's console as a program sees it, on the simulated board or a real one alike.
// Ctrl-C aborts the command that is running.
#ifndef FIRMWARE_H
#define FIRMWARE_H

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

enum { FIRMWARE_LINE_BYTES = 255 };

// Waits until the firmware answers, and warns if it is of another version.
const char *firmware_connect(void);

// Runs a command. Unless `value` is NULL it receives the result, which the caller releases with
// json_decref: NULL if there is none, and a string if the command printed free text.
const char *firmware_ask(json_t **value, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// Runs a command, and hands over each line of its text reply as it arrives. If `each` fails, the
// command is aborted.
typedef const char *firmware_listener(const char *line, void *context);
const char *firmware_tell(const char *command, firmware_listener *each, void *context);

// Lets simulated time pass between commands. Whatever the firmware prints goes to standard error.
const char *firmware_idle(uint32_t clocks);

// In seconds: when the board last answered, or when `firmware_idle` ended.
double firmware_uptime(void);

#endif
