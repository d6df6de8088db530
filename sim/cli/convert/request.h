// The options of `backporch convert`.
#ifndef REQUEST_H
#define REQUEST_H

#include "lib/setup.h"

// Times are samples at 27 MHz.
struct request {
    int64_t from, to; // `to` is PLAN_OPEN if it is not given
    int64_t part_length, audio_offset;
    const char *audio, *events, *teletext, *captions;
    int32_t jobs; // 0 for one on each core
    int32_t part; // negative for all of them, and the join
    bool plan;
};

// Gives `request` its defaults, and returns the table with which `option_scan` reads the rest.
struct option_table request_begin(struct request *request);

// Fails if the options contradict each other, or one file would overwrite another.
const char *request_check(const struct request *request, const struct setup *setup,
                          const char *output);

#endif
