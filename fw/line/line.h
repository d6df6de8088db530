// The selected line, and the signal that it is taken from.
#ifndef LINE_H
#define LINE_H

#include <stddef.h>

#include "protocol/standards.h"

// The input or the output, whichever `measure.source` names, as it is now.
struct source {
    const struct standard *standard;
    bool is_output;
    bool ready;               // an input is locked; the output always is
    bool secam;               // it has no burst to measure, whatever is on its porch
    uint16_t lines;           // that have numbers: those of a frame, or of a progressive field
    uint32_t period;          // u11.16 clocks a line; this and the next are first estimates
    uint32_t subcarrier_step; // u0.32 turns a clock
    uint32_t code_nv;         // nanovolts to each step of its converter
    uint32_t breaks;          // changes when lock is lost
};

int line_number(void);
void line_source(struct source *source);

// Waits until the source is fit to record, and describes it. Returns NULL or the reason.
const char *line_wait_source(struct source *source);

#endif
