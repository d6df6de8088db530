// The live pictures of a simulated board, as they come, with what it says of the signal between
// them. The firmware holds each picture while it is read from the SDRAM model, in no simulated
// time.
#ifndef FEED_H
#define FEED_H

#include "lib/instrument.h"
#include "media/data/field_data.h"
#include "media/video/frame.h"

// A picture is told of within this time of its beginning.
enum { FEED_LAG = FRAME_CLOCK_HZ / 10 };

// Each returns NULL, or a reason that ends the feed. What it is given lasts until it returns.
struct feed_reader {
    const char *(*picture)(void *context, const struct frame *picture);
    const char *(*state)(void *context, const struct signal_state *state);
    void *context;
    const char *(*data)(void *context, const struct field_data *field); // may be NULL
};

struct feed {
    struct feed_reader reader;
    int64_t origin; // the input's sample at reset, from which times count on
    // The feed stops once every picture that begins before this has been told of, and perhaps one
    // more. It is brought forward to the input's end, when that is known.
    int64_t end;
    bool stop; // the reader may set it

    // For the reader.
    bool stills;           // under `capture.still`, which leaves out most frames and every state
    struct source *source; // of the selected input, or NULL
};

const char *feed_run(struct backporch *backporch, struct feed *feed);

#endif
