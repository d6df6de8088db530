#include "line/trace.h"

#include "line/recorder.h"

#define DEGREES(degrees) ((uint32_t)((degrees) * (1LL << 32) / 360))

enum {
    BURST_REACH = 16,
    CHROMA_REACH = 10,      // passes about 0.6 MHz either side of the subcarrier
    LEAST_BURST_UV = 15000, // peak
    FIELD_SYNC_LINES = 7,
};

static const int16_t *const samples = recorder_buffer + RECORDER_LEAD;

// Of a level in 1/FINE codes.
static int32_t microvolts(const struct trace *trace, int32_t level)
{
    return (int32_t)((int64_t)level * trace->scale >> 16);
}

bool trace_start(struct trace *trace, const struct source *source)
{
    int line = line_number(), clocks = (int)((source->period + 0x8000) >> 16);
    trace->source = *source;
    trace->line = line;
    trace->scale = (int32_t)(source->code_nv * (65536 / FINE) / 1000);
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

const char *trace_read(struct trace *trace)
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
    int porch = trace->source.standard->burst_end + US(0.35);
    trace->blanking = mean_level(samples + (in_field_sync ? -US(1.1) : porch), US(0.6));
    return NULL;
}

int32_t trace_uv(const struct trace *trace, int sample)
{
    return microvolts(trace, samples[sample] * FINE - trace->blanking);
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
