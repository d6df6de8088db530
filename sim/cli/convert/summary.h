// What a conversion has written: frames, how many were filled, and where.
#ifndef SUMMARY_H
#define SUMMARY_H

#include <jansson.h>

#include "media/video/timeline.h"

enum { SUMMARY_RUNS = 8 }; // of filled frames; the events have them all

struct summary {
    char *name; // of the file
    const struct standard *standard;
    bool progressive;
    int64_t period, frames, filled, run_count;
    struct filled_run {
        int64_t first, count;
    } runs[SUMMARY_RUNS];
    bool filling;
};

void summary_add(struct summary *summary, const struct placed *placed);
void summary_print(const struct summary *summary, FILE *stream);

// The totals of several files, with the first one's standard, and each file's own.
json_t *summary_json(const struct summary *summaries, int count);

#endif
