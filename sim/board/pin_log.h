// Writes the slow pins as a VCD file, in nanoseconds from the end of reset.
#ifndef PIN_LOG_H
#define PIN_LOG_H

#include <stdio.h>

#include "board/pins.h"

struct pin_log {
    FILE *stream;
    unsigned levels;
    bool started;
};

void pin_log_begin(struct pin_log *log, FILE *stream);
void pin_log_clock(struct pin_log *log, const struct pins *pins, uint64_t clock);
void pin_log_end(struct pin_log *log, uint64_t clock);

#endif
