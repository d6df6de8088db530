// Time codes, as counts of frames since midnight.
#ifndef TIMECODE_H
#define TIMECODE_H

#include <stdbool.h>
#include <stdint.h>

enum { TIMECODE_TEXT_SIZE = sizeof "HH:MM:SS:FF" };

struct timecode {
    int64_t frames; // may be of another day
    int rate;       // 25 or 30
    bool drops;     // frames 0 and 1 of nine minutes in ten have no number
};

struct timecode timecode_of_vitc(uint32_t value, int rate); // a `slice`'s value
const char *timecode_text(struct timecode code, char text[TIMECODE_TEXT_SIZE]);

#endif
