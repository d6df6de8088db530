// What `measure` reports, and the passes over the signal that find it.
#ifndef FIGURES_H
#define FIGURES_H

#include "line/line.h"

enum figure {
    FIGURE_SYNC,
    FIGURE_BURST,
    FIGURE_BAR,
    FIGURE_LINE,
    FIGURE_SYNC_WIDTH,
    FIGURE_SUBCARRIER,
    FIGURE_JITTER,
    FIGURE_SNR,
    FIGURE_TILT,
    FIGURE_PULSE_BAR,
    FIGURE_K2T,
    FIGURE_CHROMA_GAIN,
    FIGURE_CHROMA_DELAY,
    FIGURE_NONLINEARITY,
    FIGURE_DIFF_GAIN,
    FIGURE_DIFF_PHASE,
    FIGURE_MULTIBURST, // and one more for each further packet
};

enum {
    PACKETS = 6,
    FIGURE_VALUES = FIGURE_MULTIBURST + PACKETS,
    FIGURE_ABSENT = INT32_MIN,
};

// Each value counts in 10^-decimals of its unit.
struct figures {
    int32_t value[FIGURE_VALUES];
    bool clipped;
};

struct figure_format {
    const char *unit;
    uint8_t decimals;
};

extern const struct figure_format figure_formats[FIGURE_MULTIBURST + 1];

void figures_clear(struct figures *figures);
void figures_put(struct figures *figures, int which, float value); // in its unit

// A level in 1/FINE codes of this source.
float level_mv(const struct source *source, float level);

// Takes every figure from the source, which must be ready. Returns NULL or the reason.
const char *figures_measure(struct source source, struct figures *figures);

enum { BURST_FIRST_LINE = 36 };

// Each records the picture lines of one field, which is 0 or 1, and sharpens the source's estimate
// of the rate that it measures.
const char *timing_measure(struct source *source, int field, struct figures *figures);
const char *burst_measure(struct source *source, int field, struct figures *figures);

// The number of a line of field 1, or of its partner in field 2.
int field_line(const struct source *source, int field, int line);

#endif
