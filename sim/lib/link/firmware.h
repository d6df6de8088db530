// The firmware's console as a program sees it, on the simulated board or a real one alike.
// The observer's call to halt aborts the command that is running.
#ifndef FIRMWARE_H
#define FIRMWARE_H

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

#include "lib/link/link.h"

enum { FIRMWARE_LINE_BYTES = 255 };

// Waits until the firmware answers, and warns if it is of another version.
const char *firmware_connect(struct link *link);

// Runs a command. Unless `value` is NULL it receives the result, which the caller releases with
// json_decref: NULL if there is none, and a string if the command printed free text.
const char *firmware_ask(struct link *link, json_t **value, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Runs a command, and hands over each line of its text reply as it arrives. If `each` fails, the
// command is aborted.
typedef const char *firmware_listener(const char *line, void *context);
const char *firmware_tell(struct link *link, const char *command, firmware_listener *each,
                          void *context);

// Lets simulated time pass between commands.
const char *firmware_idle(struct link *link, uint32_t clocks);

// Hands what a simulated firmware has printed between commands to the observer.
void firmware_overhear(struct link *link);

// In seconds: when the board last answered, or when `firmware_idle` ended.
double firmware_uptime(const struct link *link);

#endif
