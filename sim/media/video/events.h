// The log of what went wrong where, as CSV. It watches what goes into a timeline and what comes
// out of it, and writes a row for each change, for each run of filled frames and for each field
// with drop-outs, in order of time. Errors of the stream are left to whoever closes it.
#ifndef EVENTS_H
#define EVENTS_H

#include "media/video/timeline.h"

struct event {
    int64_t at; // in the input
    int64_t frame;
    const char *name;
    char detail[200];
};

struct events {
    FILE *stream;
    struct event *rows; // not yet written; the first `numbered` of them have their frame
    size_t count, numbered, room;
    bool out_of_memory;

    bool locked, was_lost; // the latter since `picture`
    int64_t clipped_until;
    struct frame picture; // the last, without its samples
    struct placed placed; // likewise
    int64_t run;          // frames so far in the run of filled ones whose row is the first
};

void events_begin(struct events *events, FILE *stream);

// Each is called before the timeline hears of the same thing.
void events_state(struct events *events, const struct signal_state *state);
void events_picture(struct events *events, const struct frame *picture);

// `new_file` is the name of the file that this frame begins, unless that is the first; else NULL.
void events_frame(struct events *events, const struct placed *placed, const char *new_file);

// Writes what is left, and frees it.
const char *events_end(struct events *events);

#endif
