// The choice of what the composite and HDMI outputs carry.
#ifndef SHOW_H
#define SHOW_H

#include "route/wishes.h"

int show_current(void);                      // a slot, or SHOW_LIVE and the rest
const char *show_set(int what);              // NULL, or the reason for refusing
const char *show_set_text(const char *what); // as the command takes it
const char *show_text(void);

#endif
