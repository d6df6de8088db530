// A line as a waveform monitor and a vectorscope see it. It lies in `recorder_buffer`.
#ifndef TRACE_H
#define TRACE_H

#include "line/line.h"
#include "line/recorder.h"
#include "line/tone.h"
#include "protocol/scope_view.h"

struct trace {
    struct source source;
    int line;
    int count;    // samples, from the first at or after 0H
    int fraction; // 256ths of a clock from 0H to that first one
    bool clipped;
    int32_t blanking; // in 1/FINE codes
    int32_t scale;    // microvolts in 65536 of those

    // Set by `trace_read`: the filter's taps are `spacing` apart, and `side` weighs the inner two.
    int spacing, side;

    // Set by `trace_find_burst`.
    struct tone tone;
    uint32_t reference; // turns a fit at sample 0 onto the U and V axes
    bool v_negated;
};

// The chroma of a line is read at every VECTOR_STRIDEth sample from VECTOR_FIRST.
enum { VECTOR_FIRST = 140, VECTOR_STRIDE = 3 };

// Peak microvolts, with the PAL switch undone.
struct vector {
    int32_t u, v;
};

// Starts to record a line. Returns false if the source has no such line.
bool trace_start(struct trace *trace, const struct source *source, int line);

// Waits, unless the recorder has the window. Returns NULL or the reason that it failed.
const char *trace_read(struct trace *trace, enum scope_filter filter);

#define TRACE_SAMPLES (recorder_buffer + RECORDER_LEAD)
enum { TRACE_ONE = 16 };

int32_t trace_filtered(const struct trace *trace, int sample); // in 1/TRACE_ONE codes
int32_t trace_uv(const struct trace *trace, int sample);       // the same, in µV above blanking

bool trace_find_burst(struct trace *trace); // false if the line has none
int trace_vector_count(const struct trace *trace);
struct vector trace_vector(const struct trace *trace, int index);

#endif
