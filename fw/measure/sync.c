// What every recorded line has: its sync pulse, and the phase of its burst against 0H.
#include "line/recorder.h"
#include "measure/elements.h"

enum {
    EDGE_REACH = 8,
    BURST_REACH = 16,
    LEAST_BURST_MV = 5,    // peak
    LEAST_COHERENCE = 70,  // per cent, of the SC-H phases of all lines
    MOST_SLIP_DEGREES = 2, // of the subcarrier against the lines, in each
};

// Counting the samples on the near side finds the place, which a stray noise peak moves by only
// one sample.
int32_t crossing(const int16_t *samples, int from, int to, int32_t level, bool rising)
{
    int after = from + 1;
    for (int i = from + 1; i < to; i++)
        after += (samples[i] * FINE < level) == rising;
    int32_t before = samples[after - 1], swing = samples[after] - before;
    int32_t part = swing ? (level - before * FINE) / swing : FINE / 2;
    return (after - 1) * FINE + (part < 0 ? 0 : part > FINE ? FINE : part);
}

// The second look is closer, since the chroma of a picture that ends late can dip as low as sync.
static int32_t find_zero_h(const int16_t *samples, int32_t half)
{
    int from = crossing(samples, LINE_START, -LINE_START, half, false) / FINE - EDGE_REACH;
    from = from < LINE_START ? LINE_START : from;
    return crossing(samples, from, from + 3 * EDGE_REACH, half, false);
}

// SC-H is known only to half a turn, so twice the phase is summed, as a vector. Doubling also hides
// the PAL switch, whose 90 degrees undo the quarter turn by which the subcarrier moves each line.
// With 625 lines it moves a further 1/625 of a turn, which is counted back to line 1.
static void add_sch(struct sums *sums, const struct source *source, int line,
                    const struct line_head *head)
{
    const struct standard *standard = source->standard;
    uint32_t at_zero_h =
        head->burst_phase + source->subcarrier_step / FINE * (uint32_t)head->zero_h;
    uint32_t sine_phase = at_zero_h + DEGREES(90) - (standard->pal ? DEGREES(135) : DEGREES(180));
    if (standard->lines == 625)
        sine_phase -= UINT32_MAX / 625 * (uint32_t)(line - 1);
    sums->sch.count++;
    sums->sch.doubled.cosine += tone_cosine(2 * sine_phase);
    sums->sch.doubled.sine -= tone_sine(2 * sine_phase);
}

struct line_head sync_add(struct sums *sums, const struct source *source, int line,
                          const int16_t *samples)
{
    const struct standard *standard = source->standard;
    int centre = (standard->burst_start + standard->burst_end) / 2;
    struct tone tone;
    tone_prepare(&tone, source->subcarrier_step, BURST_REACH);
    struct fit fit = tone_fit(&tone, samples + centre);
    struct polar burst = tone_polar(fit);

    struct line_head head = {
        .tip = mean_level(samples + US(1.5), US(1.7)),
        .under_burst = fit.level,
        // SECAM's carrier runs through the porch, and the fit takes it out.
        .porch =
            source->secam ? fit.level : mean_level(samples + porch_start(standard), PORCH_SAMPLES),
        .burst_phase = burst.phase - source->subcarrier_step * (uint32_t)centre,
    };
    int32_t half = (head.tip + head.under_burst) / 2;
    head.zero_h = find_zero_h(samples, half);
    sums->sync.count++;
    sums->sync.depth += head.porch - head.tip;
    sums->sync.width += crossing(samples, US(3.2), US(5.2), half, true) - head.zero_h;

    if (!source->secam && burst.amplitude > level_of_mv(source, LEAST_BURST_MV)) {
        head.burst = burst.amplitude;
        add_sch(sums, source, line, &head);
    }
    return head;
}

static bool subcarrier_is_tied(const struct source *source)
{
    const struct standard *standard = source->standard;
    uint32_t each_line = (uint32_t)((uint64_t)source->subcarrier_step * source->period >> 16);
    uint32_t slip = each_line - standard->subcarrier_step * standard->line_clocks;
    return standard->colour_frames &&
           slip + DEGREES(MOST_SLIP_DEGREES) < DEGREES(2 * MOST_SLIP_DEGREES);
}

void sync_report(const struct sums *sums, const struct source *source, struct figures *figures)
{
    figures_put(figures, FIGURE_SYNC, level_mv(source, ratio(sums->sync.depth, sums->sync.count)));
    figures_put(figures, FIGURE_SYNC_WIDTH, ratio(sums->sync.width, sums->sync.count * FINE * 27));

    struct polar mean = tone_polar(sums->sch.doubled);
    if (figures_have_burst(figures) && subcarrier_is_tied(source) &&
        mean.amplitude > sums->sch.count * (TONE_ONE * LEAST_COHERENCE / 100))
        figures_put(figures, FIGURE_SCH, degrees((int32_t)mean.phase / 2));
}
