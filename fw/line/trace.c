#include "line/trace.h"

enum {
    BURST_REACH = 16,
    CHROMA_REACH = 10,      // passes about 0.6 MHz either side of the subcarrier
    LEAST_BURST_UV = 15000, // peak
    FIELD_SYNC_LINES = 7,
};

static const int16_t *const samples = TRACE_SAMPLES;

// `level` is in 1/FINE codes.
static int32_t microvolts(const struct trace *trace, int32_t level)
{
    return (int32_t)((int64_t)level * trace->scale >> 16);
}

bool trace_start(struct trace *trace, const struct source *source, int line)
{
    int clocks = (int)((source->period + 0x8000) >> 16);
    trace->source = *source;
    trace->line = line;
    trace->count = clocks > source->standard->line_clocks ? clocks : source->standard->line_clocks;
    if (line > source->lines || trace->count > RECORDER_LINE_WORDS - RECORDER_LEAD - US(8))
        return false;
    recorder_start(source, &(struct recording){.first_line = line,
                                               .pattern = 1,
                                               .windows = 1,
                                               .start = -RECORDER_LEAD,
                                               .words = RECORDER_LINE_WORDS,
                                               .bin = 1});
    return true;
}

// Luma is the taps 1 4 6 4 1 and chroma 1 -4 6 -4 1, half a cycle of subcarrier apart. As that is
// rounded to whole samples, chroma's gain at the subcarrier, sin^4 of half their angle, is made up.
static void choose_filter(struct trace *trace, enum scope_filter filter)
{
    uint32_t step = trace->source.subcarrier_step;
    trace->spacing = filter == SCOPE_FLAT ? 0 : (int)(UINT32_MAX / step + 1) / 2;
    trace->side = filter == SCOPE_CHROMA ? -4 : 4;
    trace->scale = (int32_t)(trace->source.code_nv * (65536 / FINE) / 1000);
    if (filter == SCOPE_CHROMA) {
        int32_t root = (TONE_ONE - tone_cosine(step * (uint32_t)trace->spacing)) / 2;
        trace->scale += trace->scale * 2 * (TONE_ONE - root) / root;
        trace->blanking = 0;
    }
}

const char *trace_read(struct trace *trace, enum scope_filter filter)
{
    uint32_t time;
    const char *failure = recorder_read(recorder_buffer, &time);
    if (failure)
        return failure;
    trace->fraction = recorder_fraction();
    trace->clipped = recorder_clipped();

    // A broad pulse covers the back porch, so within field sync the front porch is taken.
    int field_2 = (trace->source.standard->lines + 1) / 2;
    bool in_field_sync = (trace->line - (trace->line > field_2 ? field_2 : 0)) < FIELD_SYNC_LINES;
    int porch = porch_start(trace->source.standard);
    trace->blanking = mean_level(samples + (in_field_sync ? -US(1.1) : porch), PORCH_SAMPLES);
    choose_filter(trace, filter);
    return NULL;
}

int32_t trace_filtered(const struct trace *trace, int sample)
{
    const int16_t *at = samples + sample;
    int near = trace->spacing, far = 2 * near;
    if (!near)
        return *at * TRACE_ONE;
    return 6 * *at + trace->side * (at[-near] + at[near]) + at[-far] + at[far];
}

int32_t trace_uv(const struct trace *trace, int sample)
{
    return microvolts(trace, trace_filtered(trace, sample) * (FINE / TRACE_ONE) - trace->blanking);
}

// The phase is carried back to sample 0. Returns false if there is no burst.
static bool burst_at(const struct trace *trace, int centre, uint32_t *phase)
{
    struct polar burst = tone_polar(tone_fit(&trace->tone, samples + centre));
    *phase = burst.phase - trace->source.subcarrier_step * (uint32_t)centre;
    return microvolts(trace, burst.amplitude) >= LEAST_BURST_UV;
}

bool trace_find_burst(struct trace *trace)
{
    const struct standard *standard = trace->source.standard;
    int centre = (standard->burst_start + standard->burst_end) / 2;
    uint32_t phase, next;
    tone_prepare(&trace->tone, trace->source.subcarrier_step, BURST_REACH);
    if (trace->source.secam || !burst_at(trace, centre, &phase))
        return false;

    // A PAL burst is at 135 degrees if the next is 90 further on, and else at 225. A field's last
    // burst, which has no next, is at 135.
    trace->v_negated = standard->pal &&
                       burst_at(trace, centre + (int)(trace->source.period >> 16), &next) &&
                       (int32_t)(next - phase) < 0;
    uint32_t angle = !standard->pal ? DEGREES(180) : trace->v_negated ? DEGREES(225) : DEGREES(135);
    trace->reference = angle - phase;
    tone_prepare(&trace->tone, trace->source.subcarrier_step, CHROMA_REACH);
    return true;
}

int trace_vector_count(const struct trace *trace)
{
    return (trace->count - US(1) - VECTOR_FIRST) / VECTOR_STRIDE;
}

struct vector trace_vector(const struct trace *trace, int index)
{
    int centre = VECTOR_FIRST + index * VECTOR_STRIDE;
    struct fit fit = tone_fit(&trace->tone, samples + centre);
    uint32_t turn = trace->reference - trace->source.subcarrier_step * (uint32_t)centre;

    // u + jv = (cosine - j sine) e^(j turn), a little coarser so that it fits in 32 bits.
    enum { SPARE = 8 };
    int32_t real = fit.cosine / SPARE, imaginary = -fit.sine / SPARE;
    int32_t cosine = tone_cosine(turn), sine = tone_sine(turn);
    int32_t u = (real * cosine - imaginary * sine) / (TONE_ONE / SPARE);
    int32_t v = (real * sine + imaginary * cosine) / (TONE_ONE / SPARE);
    return (struct vector){microvolts(trace, u), microvolts(trace, trace->v_negated ? -v : v)};
}
