#include "measure/elements.h"

#include "core/hardware.h"
#include "line/recorder.h"

enum {
    RISE_REACH = US(1),  // how far a test line may sit from its place
    RISER_REACH = US(1), // and a riser from its place in the line
    TOP_REACH = 3,       // samples either side of each point of the bar's top
    LEVEL_REACH = US(1), // of each level of chroma
    PART_REACH = 13,     // a part of a multiburst packet is a microsecond
};

// A line whose first rise has been found, from which its elements are placed.
struct placed_line {
    const struct source *source;
    const struct test_system *system;
    const int16_t *samples;
    int shift;
    int32_t base;
};

// A time on a nominal line, as clocks on the source's, which may be faster or slower.
static int stretch(const struct source *source, int clocks)
{
    int32_t scale = (int32_t)(source->period / source->standard->line_clocks);
    return (clocks * scale + (1 << 15)) >> 16;
}

static const int16_t *at(const struct placed_line *line, int clocks)
{
    return line->samples + stretch(line->source, clocks) + line->shift;
}

static int32_t level_over(const struct placed_line *line, struct span span)
{
    return mean_level(at(line, span.centre) - span.reach, 2 * span.reach + 1);
}

static void add_bar(struct sums *sums, const struct placed_line *line, int32_t bar)
{
    int first = line->system->rise + US(1) + 2, last = line->system->bar_end - US(1);
    sums->bar.count++;
    sums->bar.level += bar;
    for (int i = 0; i < BAR_POINTS; i++) {
        struct span point = {(int16_t)(first + (last - first) * i / (BAR_POINTS - 1)), TOP_REACH};
        sums->bar.top[i] += level_over(line, point) - line->base;
    }
}

// Generators differ in the width of their treads, so the staircase is placed by its own risers.
// Luma is a running sum over two cycles of subcarrier.
static const int16_t *find_riser(const struct placed_line *line, int nominal)
{
    const int length = (int)((UINT32_MAX / (line->source->subcarrier_step / 4) + 1) / 2);
    const int16_t *from = at(line, nominal) - RISER_REACH - length / 2,
                  *to = from + 2 * RISER_REACH;
    int32_t before = mean_level(from, length), after = mean_level(to, length);
    if (after - before < (level_over(line, line->system->flag) - line->base) / 25)
        return at(line, nominal);

    const int16_t *riser = from + length / 2;
    for (int32_t excess = (before - after) * length / 2; from < to; from++) {
        riser += excess < 0;
        excess += (from[length] - from[0]) * FINE;
    }
    return riser;
}

static void add_steps(struct sums *sums, const struct placed_line *line, unsigned elements)
{
    uint32_t step = line->source->subcarrier_step, first_phase = 0;
    struct tone tone;
    tone_prepare(&tone, step, line->system->tread_reach);

    const int16_t *first = find_riser(line, line->system->first_riser);
    int span = (int)(find_riser(line, line->system->last_riser) - first);
    sums->steps.count += (elements & ELEMENT_STEPS) != 0;
    sums->chroma.count += (elements & ELEMENT_STEPS_CHROMA) != 0;
    for (int i = 0; i < TREADS; i++) {
        // The top tread is read a little early, away from the end of the subcarrier.
        const int16_t *centre =
            first + (2 * i - 1) * span / (2 * (TREADS - 2)) - (i == TREADS - 1 ? 2 : 0);
        struct fit fit = tone_fit(&tone, centre);
        if (elements & ELEMENT_STEPS)
            sums->steps.level[i] += fit.level;
        if (!(elements & ELEMENT_STEPS_CHROMA))
            continue;
        struct polar chroma = tone_polar(fit);
        uint32_t phase = chroma.phase - step * (uint32_t)(centre - line->samples);
        if (i == 0)
            first_phase = phase;
        sums->chroma.amplitude[i] += chroma.amplitude;
        sums->chroma.phase[i] += (int32_t)(phase - first_phase) / 256;
    }
}

// A grey line has the same outline, and no subcarrier to speak of.
static void add_chroma_levels(struct sums *sums, const struct placed_line *line)
{
    struct tone tone;
    struct fit fit;
    int32_t amplitude[CHROMA_LEVELS];
    int32_t pedestal = level_over(line, line->system->pedestal) - line->base;
    tone_prepare(&tone, line->source->subcarrier_step, LEVEL_REACH);
    for (int i = 0; i < CHROMA_LEVELS; i++) {
        fit = tone_fit(&tone, at(line, line->system->chroma_levels[i]));
        amplitude[i] = tone_polar(fit).amplitude;
    }
    if (amplitude[CHROMA_LEVELS - 1] < pedestal / 10)
        return;

    sums->chroma_levels.count++;
    sums->chroma_levels.pedestal += pedestal;
    sums->chroma_levels.under_largest += fit.level - line->base;
    for (int i = 0; i < CHROMA_LEVELS; i++)
        sums->chroma_levels.amplitude[i] += amplitude[i];
}

// A packet is read a microsecond at a time, so that a generator whose frequencies are a little
// off loses nothing. The slowest needs a longer look, to hold a cycle.
static void add_multiburst(struct sums *sums, const struct placed_line *line)
{
    const struct test_system *system = line->system;
    const uint32_t step_per_khz =
        (uint32_t)((1000ULL << 48) / SAMPLE_HZ * line->source->standard->line_clocks /
                   line->source->period);

    sums->multiburst.count++;
    sums->multiburst.reference +=
        (level_over(line, system->flag) - level_over(line, system->flag_base)) *
        system->packet_percent / 100;
    for (int i = 0; i < PACKETS; i++) {
        int parts = i == 0 ? 1 : system->packet_parts;
        struct tone tone;
        tone_prepare(&tone, step_per_khz * (uint32_t)system->packet_khz[i],
                     i == 0 ? TONE_MAX_REACH : PART_REACH);
        const int16_t *centre = at(line, system->packets[i] - (parts - 1) * US(1) / 2);
        for (int part = 0; part < parts; part++, centre += US(1))
            sums->multiburst.amplitude[i] += tone_polar(tone_fit(&tone, centre)).amplitude / parts;
    }
}

void elements_add(struct sums *sums, const struct recorded_line *recorded)
{
    const struct source *source = recorded->source;
    const struct test_system *system = test_system(source->standard);
    struct placed_line line = {source, system, recorded->samples, 0, 0};

    struct line_head head = sync_add(sums, source, recorded->number, line.samples);
    if (recorded->elements & ELEMENT_COLOUR_BARS)
        bars_add(sums, recorded, &head);
    if (recorded->elements & ELEMENT_QUIET)
        noise_add(sums, at(&line, US(11.5)), US(49));
    if (!recorded->kind)
        return;

    int rise = stretch(source, system->rise);
    int32_t half = (head.porch + level_over(&line, system->flag)) / 2;
    int32_t found = crossing(line.samples, rise - RISE_REACH, rise + RISE_REACH, half, true);
    line.shift = (found + FINE / 2) / FINE - rise;
    line.base = level_over(&line, recorded->kind->base);

    struct span middle = {(int16_t)((system->rise + system->bar_end) / 2), US(0.5)};
    int32_t bar = level_over(&line, middle) - line.base;
    if (recorded->elements & ELEMENT_BAR) {
        add_bar(sums, &line, bar);
        pulse_add(sums, at(&line, system->pulse), system->pulse_reach, line.base, bar);
    }
    if (recorded->elements & ELEMENT_MODULATED_PULSE)
        modulated_pulse_add(sums, at(&line, system->modulated_pulse.centre),
                            system->modulated_pulse.reach, source->subcarrier_step, line.base, bar);
    if (recorded->elements & ELEMENT_CHROMA_LEVELS)
        add_chroma_levels(sums, &line);
    if (recorded->elements & (ELEMENT_STEPS | ELEMENT_STEPS_CHROMA))
        add_steps(sums, &line, recorded->elements);
    if (recorded->elements & ELEMENT_MULTIBURST)
        add_multiburst(sums, &line);
}
