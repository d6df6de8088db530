// The `measure` command, and its last figures as `measure.NAME`.
#include "core/feature.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "line/recorder.h"
#include "measure/figures.h"

#define PREFIX "measure."

enum { READING_CLIPPED = FIGURE_VALUES };

static struct figures last IN_SDRAM;
static bool measured;

static void reply_figure(const char *name, int which)
{
    if (which == READING_CLIPPED) {
        reply_yes_no(name, last.clipped);
        return;
    }
    const struct figure_format *format = figure_format(which);
    const int32_t *values = &last.value[which];
    size_t count = 0;
    while (which >= FIGURE_LISTS && count < LIST_PLACES && values[count] != FIGURE_ABSENT)
        count++;
    if (*values == FIGURE_ABSENT)
        reply_null(name);
    else if (count)
        reply_list(name, values, count, format->decimals, format->unit);
    else
        reply_number(name, *values, format->decimals, format->unit);
}

static const char *get_figure(int which)
{
    if (!measured)
        return "there is no measurement: run measure first";
    reply_figure(NULL, which);
    return NULL;
}

static const struct reading readings[] = {
    {PREFIX "sync_mv", "Sync amplitude", get_figure, FIGURE_SYNC},
    {PREFIX "burst_mv", "Burst, peak to peak", get_figure, FIGURE_BURST},
    {PREFIX "bar_mv", "Bar amplitude", get_figure, FIGURE_BAR},
    {PREFIX "line_us", "Line period", get_figure, FIGURE_LINE},
    {PREFIX "jitter_ns", "Line jitter, rms", get_figure, FIGURE_JITTER},
    {PREFIX "front_porch_us", "Front porch", get_figure, FIGURE_FRONT_PORCH},
    {PREFIX "sync_us", "Sync width", get_figure, FIGURE_SYNC_WIDTH},
    {PREFIX "sync_rise_ns", "Sync rise time", get_figure, FIGURE_SYNC_RISE},
    {PREFIX "burst_start_us", "Burst start", get_figure, FIGURE_BURST_START},
    {PREFIX "burst_cycles", "Burst length", get_figure, FIGURE_BURST_CYCLES},
    {PREFIX "subcarrier_hz", "Subcarrier frequency", get_figure, FIGURE_SUBCARRIER},
    {PREFIX "sch_deg", "Subcarrier to 0H", get_figure, FIGURE_SCH},
    {PREFIX "snr_db", "Signal to noise, unweighted, to 5 MHz", get_figure, FIGURE_SNR},
    {PREFIX "snr_weighted_db", "Signal to noise, weighted", get_figure, FIGURE_SNR_WEIGHTED},
    {PREFIX "hum_mv", "Hum, peak to peak", get_figure, FIGURE_HUM},
    {PREFIX "tilt_pct", "Bar tilt", get_figure, FIGURE_TILT},
    {PREFIX "pulse_bar_pct", "2T pulse against bar", get_figure, FIGURE_PULSE_BAR},
    {PREFIX "k2t_pct", "K factor of the 2T pulse", get_figure, FIGURE_K2T},
    {PREFIX "chroma_gain_pct", "Chroma against luma", get_figure, FIGURE_CHROMA_GAIN},
    {PREFIX "chroma_delay_ns", "Chroma behind luma", get_figure, FIGURE_CHROMA_DELAY},
    {PREFIX "multiburst_db", "Frequency response, lowest first", get_figure, FIGURE_MULTIBURST},
    {PREFIX "nonlinearity_pct", "Luma non-linearity", get_figure, FIGURE_NONLINEARITY},
    {PREFIX "diff_gain_pct", "Differential gain", get_figure, FIGURE_DIFF_GAIN},
    {PREFIX "diff_phase_deg", "Differential phase", get_figure, FIGURE_DIFF_PHASE},
    {PREFIX "chroma_nonlinearity_pct", "Chroma non-linearity", get_figure,
     FIGURE_CHROMA_NONLINEARITY},
    {PREFIX "intermod_pct", "Chroma into luma", get_figure, FIGURE_INTERMOD},
    {PREFIX "bars_line", "Line of the colour bars", get_figure, FIGURE_BARS_LINE},
    {PREFIX "bars_luma_mv", "Bars' luma, from white", get_figure, FIGURE_BARS_LUMA},
    {PREFIX "bars_chroma_pct", "Bars' chroma, from yellow", get_figure, FIGURE_BARS_CHROMA},
    {PREFIX "bars_phase_deg", "Bars' phase error, from yellow", get_figure, FIGURE_BARS_PHASE},
    {PREFIX "clipped", "The signal reached the converter's limit", get_figure, READING_CLIPPED},
    {0},
};

// One that fails leaves no figures, so that a script cannot pass on those of an earlier signal.
static const char *run_measure(int count, char **words)
{
    (void)count, (void)words;
    struct source before, after;
    measured = false;
    const char *failure = line_wait_source(&before);
    if (failure)
        return failure;

    recorder_claim();
    failure = figures_measure(before, &last);
    recorder_release();
    line_source(&after);
    if (failure)
        return failure;
    if (!after.ready || after.breaks != before.breaks || after.standard != before.standard)
        return "lock was lost during the measurement";

    measured = true;
    for (const struct reading *reading = readings; reading->name; reading++)
        reply_figure(reading->name + sizeof PREFIX - 1, reading->which);
    return NULL;
}

static const struct command commands[] = {
    {"measure", "", "Measures levels, timing, noise, test lines and bars", 0, 0, run_measure},
    {0},
};

FEATURE(measure) = {.stage = STAGE_TOOLS, .readings = readings, .commands = commands};
