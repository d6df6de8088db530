// Where a picture lies on the screen, and what the engine's scalers need to know of that.
#ifndef PLACEMENT_H
#define PLACEMENT_H

#include "protocol/layout.h"

#define PLACEMENT_UNITY 0x10000 // one sample, in the 16.16 format of every position here

// Where a scaler begins, far enough ahead that its filter is full by the target's sample 0.
struct origin {
    int8_t source, target;
    uint16_t phase;
};

struct placement {
    bool shrink;   // the target's pixels are wider apart than the source's
    uint32_t step; // the finer pitch over the coarser
    struct origin luma, chroma;
    int first_column, end_column, first_row, end_row; // the part of the target that is covered
    int source_row;                                   // that `first_row` comes from
    int source_row_step;                              // 2 to take one field
    bool double_rows;                                 // one field fills both
};

// One of the two must be native.
struct placement placement_between(const struct picture *from, const struct picture *to);

// For a target whose pixels and rows are the source's own.
struct placement placement_same(const struct picture *picture);

#endif
