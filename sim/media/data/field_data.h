// The teletext, captions and time code of one field, and the lines of text in which they travel:
// see protocol/data_lines.h.
#ifndef FIELD_DATA_H
#define FIELD_DATA_H

#include <stdbool.h>

#include "protocol/data_lines.h"

enum { FIELD_MOST_SLICES = 2 * DATA_LINES_A_FIELD, FIELD_DATA_TEXT_SIZE = 112 };

struct field_data {
    int64_t at; // clocks of 27 MHz, soon after its last data line
    int last_line;
    bool after_loss;
    int count;
    struct slice slices[FIELD_MOST_SLICES];
    bool whole; // its last line of text has been taken
};

// `field` starts as zeros. Returns false for a line that is none of these. After a field is whole,
// the next line begins another.
bool field_data_take_text(struct field_data *field, const char *line);

// Its `n`th line of text, from 0 to `count`.
const char *field_data_text(const struct field_data *field, int n, char text[FIELD_DATA_TEXT_SIZE]);

static inline bool line_is_in_field_2(int line)
{
    return line > 263;
}

// When its frame began, to a millisecond or two.
int64_t field_data_frame_began(const struct field_data *field);

#endif
