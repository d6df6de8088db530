// The driver of the data slicer.
#ifndef SLICER_H
#define SLICER_H

#include <stdbool.h>

#include "core/fitted.h"
#include "protocol/data_lines.h"

// A line that had the framing of a service, or else the end of a field's data lines.
struct sliced_line {
    int line;
    bool is_525;
    enum service service;        // SERVICE_NONE at the end of a field
    uint32_t cells[SLICE_WORDS]; // those after the framing, the earliest in bit 0
    uint32_t false_syncs;        // at the end: bit n is for the nth line before `line`
    bool after_loss;             // earlier ones were overwritten before they were read
};

// NULL, or why this build cannot read data.
static inline const char *slicer_missing(void)
{
    return BLOCK_FITTED(DATA) ? NULL : "this build has no data slicer";
}

void slicer_start(void);

// Lines come a whole field at a time. They must be read within three fields.
bool slicer_has_line(void);
void slicer_read(struct sliced_line *sliced);

#endif
