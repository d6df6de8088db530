// The bytes between this program and the firmware: through a serial port if one is open, else
// through the UART pins of the simulated board, whose time passes while `link_receive` waits.
#ifndef LINK_H
#define LINK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LINK_SILENT = -1, LINK_INTERRUPTED = -2, LINK_BROKEN = -3 };

const char *link_open_port(const char *device);
void link_close_port(void);
bool link_is_simulated(void);

void link_send(const void *bytes, size_t count);

// The next byte, or one of the values above. Patience is counted in the board's own time.
int link_receive(double patience_s);

// Why nothing more can cross, or NULL. It is final.
const char *link_fault(void);
const char *link_give_up(const char *why); // and returns it

#endif
