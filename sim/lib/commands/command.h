// The commands that the host program adds to the firmware's. Each gets the words after its name,
// as typed and already counted, may give a result in `*value`, and returns NULL or the reason that
// it failed. table.c lists them.
#ifndef HOST_COMMAND_H
#define HOST_COMMAND_H

#include <jansson.h>

#include "lib/instrument.h"

typedef const char *host_command(struct backporch *backporch, int count, char **words,
                                 json_t **value);

host_command command_save, command_load, command_record, command_screenshot;
host_command command_waveform, command_vectors, command_report;
host_command command_data, command_teletext;
host_command command_expect, command_log;
host_command command_press, command_display, command_leds;
host_command command_wait_end, command_help;

#endif
