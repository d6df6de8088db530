// Turns what the parts hold, in order, into the video files, the log of events and the files of
// data. None of them replaces an old file until all are whole.
#ifndef CONVERT_OUTPUT_H
#define CONVERT_OUTPUT_H

#include "cli/convert/carried.h"
#include "cli/convert/summary.h"
#include "media/video/events.h"

enum { OUTPUT_MOST_FILES = 256 };

struct output {
    const struct conversion *conversion;
    struct timeline timeline;
    struct safe_file log; // its stream is NULL without --events
    struct events events;
    struct carried carried;

    // A change of format begins the next file.
    int count;
    struct safe_file files[OUTPUT_MOST_FILES];
    struct summary summaries[OUTPUT_MOST_FILES];
    FILE *sounds[OUTPUT_MOST_FILES]; // the caller may give these, as `encoding_job` has them
    struct encoder encoder;
};

// `output_close` is due even after a failure. It closes the sounds too.
const char *output_open(struct output *output, const struct conversion *conversion);
struct feed_reader output_reader(struct output *output);
// Writes nothing at all if there has been no picture, which leaves `count` at 0.
const char *output_commit(struct output *output, int64_t end);
void output_close(struct output *output);

#endif
