// Plays one part of a conversion on a board of its own, under the -e commands.
#ifndef PLAY_H
#define PLAY_H

#include "cli/convert/conversion.h"

// How it goes. Another process may be watching.
struct play_report {
    volatile double done; // 0 to 1
    int64_t end;          // of the part, or of the input if that came first
    bool bad_file;        // an input could not be read
    char reason[FAILURE_SIZE];
};

// `reader` is told of all that the part keeps. Each returns NULL, or the report's reason.
const char *play_part(const struct conversion *conversion, int64_t number,
                      const struct feed_reader *reader, struct play_report *report);
const char *play_part_into_file(const struct conversion *conversion, int64_t number,
                                struct play_report *report);

#endif
