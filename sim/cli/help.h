// `help`, for the firmware's commands and the host program's together.
#ifndef HELP_H
#define HELP_H

#include "lib/commands/command.h"

host_command help_command;

#endif
