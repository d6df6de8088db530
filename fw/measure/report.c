// From the sums of the elements to the figures, by the definitions of ITU-R BT.1439.
#include <math.h>
#include <stdlib.h>

#include "measure/elements.h"

struct range {
    int32_t low, high;
};

static struct range range_of(const int32_t *values, int count)
{
    struct range range = {values[0], values[0]};
    for (int i = 1; i < count; i++) {
        range.low = values[i] < range.low ? values[i] : range.low;
        range.high = values[i] > range.high ? values[i] : range.high;
    }
    return range;
}

static void report_bar(const struct sums *sums, const struct source *source,
                       struct figures *figures)
{
    int32_t level = sums->bar.level;
    struct range top = range_of(sums->bar.top, BAR_POINTS);
    int32_t most = top.high - level > level - top.low ? top.high - level : level - top.low;
    figures_put(figures, FIGURE_BAR, level_mv(source, ratio(level, sums->bar.count)));
    figures_put(figures, FIGURE_TILT, 100 * ratio(most, level));
}

// The mask is 4K at one half-amplitude duration from the peak, 2K at two, and K from four.
static void report_pulse(const struct sums *sums, const struct test_system *system,
                         struct figures *figures)
{
    const int32_t *response = sums->pulse.response + RESPONSE_REACH;
    int32_t worst = 0;
    for (int i = -system->pulse_reach; i <= system->pulse_reach; i++) {
        int32_t distance = abs(i) * (FINE * 1000 / 27) / system->pulse_ns;
        if (distance < FINE)
            continue;
        int32_t mask = distance < 2 * FINE   ? 6 * FINE - 2 * distance
                       : distance < 4 * FINE ? 3 * FINE - distance / 2
                                             : FINE;
        int32_t k = abs(response[i]) * (FINE / 16) / (mask / 16);
        worst = k > worst ? k : worst;
    }
    figures_put(figures, FIGURE_K2T, 100 * ratio(worst, *response));
    figures_put(figures, FIGURE_PULSE_BAR,
                100 * ratio(*response, sums->pulse.count) /
                    ratio(sums->bar.level, sums->bar.count));
}

static void report_steps(const struct sums *sums, struct figures *figures)
{
    int32_t risers[TREADS - 1];
    for (int i = 0; i < TREADS - 1; i++)
        risers[i] = sums->steps.level[i + 1] - sums->steps.level[i];
    struct range range = range_of(risers, TREADS - 1);
    figures_put(figures, FIGURE_NONLINEARITY, 100 * ratio(range.high - range.low, range.high));
}

static void report_chroma(const struct sums *sums, struct figures *figures)
{
    const int32_t *amplitude = sums->chroma.amplitude;
    int32_t count = sums->chroma.count;
    // Nominally a fifth of the bar. A chain that has stripped the subcarrier leaves only noise.
    if (amplitude[0] / count < sums->bar.level / sums->bar.count / 40)
        return;

    // J.63 lets the subcarrier stop short of the top tread.
    int treads = amplitude[TREADS - 1] < amplitude[TREADS - 2] / 8 ? TREADS - 1 : TREADS;
    struct range gain = range_of(amplitude, treads), phase = range_of(sums->chroma.phase, treads);
    figures_put(figures, FIGURE_DIFF_GAIN, 100 * ratio(gain.high - gain.low, amplitude[0]));
    figures_put(figures, FIGURE_DIFF_PHASE,
                ratio(phase.high - phase.low, count) * (360.0F / (1 << 24)));
}

// The smallest and the largest are judged against the middle one. Some generators send only one
// level. Without a bar, the pedestal stands for half of it.
static void report_chroma_levels(const struct sums *sums, const struct test_system *system,
                                 struct figures *figures)
{
    const int32_t *amplitude = sums->chroma_levels.amplitude;
    const int16_t *parts = system->chroma_parts;
    if (amplitude[0] < amplitude[1] / 8 || amplitude[0] > amplitude[1] * 3 / 4 ||
        amplitude[2] < amplitude[1] * 9 / 8)
        return;

    float worst = 0;
    for (int i = 0; i < CHROMA_LEVELS; i += 2) {
        int32_t due = amplitude[1] * parts[i];
        float error = ratio(abs(amplitude[i] * parts[1] - due), due);
        worst = error > worst ? error : worst;
    }
    figures_put(figures, FIGURE_CHROMA_NONLINEARITY, 100 * worst);

    int32_t pedestal = sums->chroma_levels.pedestal;
    int32_t bar = sums->bar.count ? sums->bar.level / sums->bar.count * sums->chroma_levels.count
                                  : 2 * pedestal;
    figures_put(figures, FIGURE_INTERMOD,
                100 * ratio(sums->chroma_levels.under_largest - pedestal, bar));
}

static void report_multiburst(const struct sums *sums, struct figures *figures)
{
    const float least = 1e-3F; // -60 dB
    for (int i = 0; i < PACKETS; i++) {
        float gain = 2 * ratio(sums->multiburst.amplitude[i], sums->multiburst.reference);
        figures_put(figures, FIGURE_MULTIBURST + i, 20 * log10f(gain > least ? gain : least));
    }
}

void elements_report(const struct sums *sums, const struct source *source, struct figures *figures)
{
    const struct test_system *system = test_system(source->standard);
    sync_report(sums, source, figures);
    if (sums->noise.count) {
        figures_put(figures, FIGURE_SNR, noise_snr_db(sums, source, false));
        figures_put(figures, FIGURE_SNR_WEIGHTED, noise_snr_db(sums, source, true));
    }
    if (sums->bar.count)
        report_bar(sums, source, figures);
    if (sums->pulse.count)
        report_pulse(sums, system, figures);
    if (sums->modulated.count) {
        float count = (float)sums->modulated.count;
        figures_put(figures, FIGURE_CHROMA_GAIN, 100 * sums->modulated.gain / count);
        figures_put(figures, FIGURE_CHROMA_DELAY, 1e3F / 27 * sums->modulated.delay / count);
    } else if (sums->chroma_levels.count && sums->bar.count && source->standard->lines == 625) {
        // The largest chroma of line 331 is, peak to peak, as large as the bar.
        figures_put(figures, FIGURE_CHROMA_GAIN,
                    200 * ratio(sums->chroma_levels.amplitude[2], sums->chroma_levels.count) /
                        ratio(sums->bar.level, sums->bar.count));
    }
    if (sums->steps.count)
        report_steps(sums, figures);
    if (sums->chroma.count && sums->bar.count)
        report_chroma(sums, figures);
    if (sums->multiburst.count)
        report_multiburst(sums, figures);
    if (sums->chroma_levels.count)
        report_chroma_levels(sums, system, figures);
    if (sums->bars.count)
        bars_report(sums, source, figures);
}
