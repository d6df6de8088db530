// What `measure` reports, and the passes over the signal that find it.
#ifndef FIGURES_H
#define FIGURES_H

#include "line/line.h"

enum { LIST_PLACES = 8 };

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
    FIGURE_SNR_WEIGHTED,
    FIGURE_HUM,
    FIGURE_SCH,
    FIGURE_FRONT_PORCH,
    FIGURE_SYNC_RISE,
    FIGURE_BURST_START,
    FIGURE_BURST_CYCLES,
    FIGURE_CHROMA_NONLINEARITY,
    FIGURE_INTERMOD,
    FIGURE_BARS_LINE,

    // The rest are lists, each of which ends at its first absent value.
    FIGURE_LISTS,
    FIGURE_MULTIBURST = FIGURE_LISTS,
    FIGURE_BARS_LUMA = FIGURE_MULTIBURST + LIST_PLACES,
    FIGURE_BARS_CHROMA = FIGURE_BARS_LUMA + LIST_PLACES,
    FIGURE_BARS_PHASE = FIGURE_BARS_CHROMA + LIST_PLACES,
    FIGURE_VALUES = FIGURE_BARS_PHASE + LIST_PLACES,
};

enum { FIGURE_ABSENT = INT32_MIN };

// Each value counts in 10^-decimals of its unit.
struct figures {
    int32_t value[FIGURE_VALUES];
    bool clipped;
};

struct figure_format {
    char unit[8];
    uint8_t decimals;
};

const struct figure_format *figure_format(int which);

void figures_clear(struct figures *figures);
void figures_put(struct figures *figures, int which, float value); // in its unit

// Whether `burst_measure` has found a steady burst, without which no phase means anything.
static inline bool figures_have_burst(const struct figures *figures)
{
    return figures->value[FIGURE_BURST] != FIGURE_ABSENT;
}

// From and to a level in 1/FINE codes of this source.
float level_mv(const struct source *source, float level);
int32_t level_of_mv(const struct source *source, int mv);

float ratio(int32_t part, int32_t whole);
float degrees(int32_t phase);

// Takes every figure from the source, which must be ready. Returns NULL or the reason.
const char *figures_measure(struct source source, struct figures *figures);

// Of field 1, on which those passes begin.
enum { BURST_FIRST_LINE = 36, BARS_FIRST_LINE = 28, BLANKING_FIRST_LINE = 40 };

// Each records the picture lines of one field, which is 0 or 1, and sharpens the source's estimate
// of the rate that it measures.
const char *timing_measure(struct source *source, int field, struct figures *figures);
const char *burst_measure(struct source *source, int field, struct figures *figures);

const char *hum_measure(const struct source *source, int field, struct figures *figures);

// The number of a line of field 1, or of its partner in field 2.
int field_line(const struct source *source, int field, int line);

#endif
