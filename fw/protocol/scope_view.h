// How the scopes look at a signal, for the live displays and the host's plots.
#ifndef SCOPE_VIEW_H
#define SCOPE_VIEW_H

#include <stdint.h>

enum scope_lines { SCOPE_ONE_LINE, SCOPE_ALL_LINES };
enum scope_filter { SCOPE_FLAT, SCOPE_LUMA, SCOPE_CHROMA };

// The settings `scope.*`.
struct scope_view {
    int32_t lines, filter;
    int32_t gain; // per cent
};

// Microvolts at the input that reach as far on the screen as `mv` do at a gain of 100 %.
static inline int32_t scope_uv(const struct scope_view *view, int32_t mv)
{
    return mv * 100000 / view->gain;
}

// The level at the top of a waveform that is `span_mv` high at a gain of 100 %. Chroma is centred.
static inline int32_t scope_top_uv(const struct scope_view *view, int32_t span_mv)
{
    return scope_uv(view, view->filter == SCOPE_CHROMA ? span_mv / 2 : 1000);
}

// What a plot spans: a waveform from bottom to top, and vectors from side to side.
enum { PLOT_WAVEFORM_MV = 1400, PLOT_VECTORS_MV = 1000 };

// For a plot of all lines, the firmware fills a square map with a byte for each place: 0 where the
// beam has not been, and nearer GLOW_FULL with each pass. A waveform has GLOW_SAMPLES in a column.
enum { GLOW_SIDE = 640, GLOW_FULL = 235, GLOW_SAMPLES = 3 };

#endif
