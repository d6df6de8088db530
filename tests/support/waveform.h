// Reads a clean composite signal as measuring equipment would. Times count from a line's own 0H,
// and lines from 1. Each function fails the test if it cannot do its job.
#ifndef WAVEFORM_H
#define WAVEFORM_H

#include <complex.h>

#include "support/composite.h"

struct waveform {
    struct composite signal;
    const struct standard *standard;
    double zero_h[1 + 625]; // in clocks, by line
};

// The last whole frame, whose broad pulses are where the standard puts them.
struct waveform waveform_last_frame(struct composite signal, const struct standard *standard);

// The clock at which the signal next crosses `mv`, from `clock` on.
double waveform_crossing(struct composite signal, double clock, double mv);
double waveform_longest_without_sync_us(struct composite signal);

double waveform_mv(const struct waveform *frame, int line, double us);

// A flat span's level, and its subcarrier as U + jV against a sine that starts at sample 0.
struct span {
    double mv;
    double complex chroma; // mV, to the peak
};
struct span waveform_span(const struct waveform *frame, int line, double from_us, double to_us);
double complex waveform_burst(const struct waveform *frame, int line);

// One of eight colour bars, with its chroma turned to the U and V of the line's own burst.
struct span waveform_bar(const struct waveform *frame, int line, int bar);
// The worst error of any bar's luma, U or V on that line, in mV.
double waveform_bars_error(const struct waveform *frame, int line);

double degrees_of(double complex vector);

#endif
