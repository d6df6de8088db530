#include "measure/figures.h"

#include "line/tone.h"

const struct figure_format figure_formats[] = {
    [FIGURE_SYNC] = {"mV", 1},         [FIGURE_BURST] = {"mV", 1},
    [FIGURE_BAR] = {"mV", 1},          [FIGURE_LINE] = {"µs", 4},
    [FIGURE_SYNC_WIDTH] = {"µs", 3},   [FIGURE_SUBCARRIER] = {"Hz", 1},
    [FIGURE_JITTER] = {"ns", 1},       [FIGURE_SNR] = {"dB", 1},
    [FIGURE_TILT] = {"%", 2},          [FIGURE_PULSE_BAR] = {"%", 2},
    [FIGURE_K2T] = {"%", 2},           [FIGURE_CHROMA_GAIN] = {"%", 2},
    [FIGURE_CHROMA_DELAY] = {"ns", 1}, [FIGURE_NONLINEARITY] = {"%", 2},
    [FIGURE_DIFF_GAIN] = {"%", 2},     [FIGURE_DIFF_PHASE] = {"degrees", 2},
    [FIGURE_MULTIBURST] = {"dB", 2},
};

void figures_clear(struct figures *figures)
{
    for (int i = 0; i < FIGURE_VALUES; i++)
        figures->value[i] = FIGURE_ABSENT;
    figures->clipped = false;
}

void figures_put(struct figures *figures, int which, float value)
{
    int decimals = figure_formats[which < FIGURE_MULTIBURST ? which : FIGURE_MULTIBURST].decimals;
    while (decimals--)
        value *= 10;
    if (value > -1e9F && value < 1e9F) // and so not the result of dividing by nothing
        figures->value[which] = (int32_t)(value + (value < 0 ? -0.5F : 0.5F));
}

float level_mv(const struct source *source, float level)
{
    return level * (float)source->code_nv * (1e-6F / FINE);
}

int field_line(const struct source *source, int field, int line)
{
    bool interlaced = source->lines == source->standard->lines;
    return field && interlaced ? line + (source->lines + 1) / 2 : line;
}
