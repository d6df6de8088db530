#include "measure/figures.h"

#include "line/tone.h"

// A list has one format for all of its places.
#define ROW(which)                                                                                 \
    ((which) < FIGURE_LISTS ? (which) : FIGURE_LISTS + ((which)-FIGURE_LISTS) / LIST_PLACES)

static const struct figure_format formats[] = {
    [FIGURE_SYNC] = {"mV", 1},
    [FIGURE_BURST] = {"mV", 1},
    [FIGURE_BAR] = {"mV", 1},
    [FIGURE_LINE] = {"µs", 4},
    [FIGURE_SYNC_WIDTH] = {"µs", 3},
    [FIGURE_SUBCARRIER] = {"Hz", 1},
    [FIGURE_JITTER] = {"ns", 1},
    [FIGURE_SNR] = {"dB", 1},
    [FIGURE_TILT] = {"%", 2},
    [FIGURE_PULSE_BAR] = {"%", 2},
    [FIGURE_K2T] = {"%", 2},
    [FIGURE_CHROMA_GAIN] = {"%", 2},
    [FIGURE_CHROMA_DELAY] = {"ns", 1},
    [FIGURE_NONLINEARITY] = {"%", 2},
    [FIGURE_DIFF_GAIN] = {"%", 2},
    [FIGURE_DIFF_PHASE] = {"degrees", 2},
    [FIGURE_SNR_WEIGHTED] = {"dB", 1},
    [FIGURE_HUM] = {"mV", 1},
    [FIGURE_SCH] = {"degrees", 1},
    [FIGURE_FRONT_PORCH] = {"µs", 3},
    [FIGURE_SYNC_RISE] = {"ns", 0},
    [FIGURE_BURST_START] = {"µs", 3},
    [FIGURE_BURST_CYCLES] = {"cycles", 2},
    [FIGURE_CHROMA_NONLINEARITY] = {"%", 2},
    [FIGURE_INTERMOD] = {"%", 2},
    [FIGURE_BARS_LINE] = {"", 0},
    [ROW(FIGURE_MULTIBURST)] = {"dB", 2},
    [ROW(FIGURE_BARS_LUMA)] = {"mV", 1},
    [ROW(FIGURE_BARS_CHROMA)] = {"%", 1},
    [ROW(FIGURE_BARS_PHASE)] = {"degrees", 1},
};

const struct figure_format *figure_format(int which)
{
    return &formats[ROW(which)];
}

void figures_clear(struct figures *figures)
{
    for (int i = 0; i < FIGURE_VALUES; i++)
        figures->value[i] = FIGURE_ABSENT;
    figures->clipped = false;
}

void figures_put(struct figures *figures, int which, float value)
{
    int decimals = figure_format(which)->decimals;
    while (decimals--)
        value *= 10;
    if (value > -1e9F && value < 1e9F) // and so not the result of dividing by nothing
        figures->value[which] = (int32_t)(value + (value < 0 ? -0.5F : 0.5F));
}

float level_mv(const struct source *source, float level)
{
    return level * (float)source->code_nv * (1e-6F / FINE);
}

int32_t level_of_mv(const struct source *source, int mv)
{
    return mv * (1000000 * FINE / (int32_t)source->code_nv);
}

float ratio(int32_t part, int32_t whole)
{
    return (float)part / (float)whole;
}

float degrees(int32_t phase)
{
    return (float)phase * (360 * 0x1p-32F);
}

int field_line(const struct source *source, int field, int line)
{
    bool interlaced = source->lines == source->standard->lines;
    return field && interlaced ? line + (source->lines + 1) / 2 : line;
}
