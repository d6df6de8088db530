// Decides which picture every frame of the output shows. It is given the pictures in order, each
// with the time at which it began, and puts every one out once, however fast the tape ran.
//
// - A gap is filled for as long as it lasted, with black before the first picture and afterwards
//   with the last. What rounding to whole frames takes from one gap is given to the next.
// - A picture that begins within half a frame of the last is the same one again, and is dropped.
// - Pictures of another format start a new file once they have lasted half a second. Until then
//   they wait, and if they do not last they count as a gap.
//
// Times are samples of the input. Each function returns NULL, or the first reason that `put` gave.
#ifndef TIMELINE_H
#define TIMELINE_H

#include "media/video/frame.h"

#define TIMELINE_AT_FIRST_PICTURE INT64_MIN

// A frame of the output.
struct placed {
    const struct frame *frame;
    int file;       // from 0
    int64_t number; // in that file, from 0
    int64_t at;     // the time in the input that it stands for
    enum { FILL_NONE, FILL_BLACK, FILL_LAST } fill;
};

enum { TIMELINE_MOST_WAITING = 40 }; // half a second of the shortest fields, and some

// The caller sets the first three members, and zeroes the others.
struct timeline {
    int64_t start; // or TIMELINE_AT_FIRST_PICTURE
    const char *(*put)(void *context, const struct placed *placed);
    void *context;

    bool begun;
    struct placed next;
    struct frame last;
    int64_t period;  // the file's
    int64_t spacing; // of the pictures as they come
    int64_t owed;    // by which the gaps so far were filled too short
    struct frame waiting[TIMELINE_MOST_WAITING];
    int waiting_count;
};

const char *timeline_add(struct timeline *timeline, const struct frame *picture);

// Promises that no more pictures begin before `time`, so that a gap can be filled while it lasts.
// It changes only when frames come out.
const char *timeline_pass(struct timeline *timeline, int64_t time);

// Fills up to the end, unless there has been no picture at all.
const char *timeline_end(struct timeline *timeline, int64_t end);

void timeline_free(struct timeline *timeline);

#endif
