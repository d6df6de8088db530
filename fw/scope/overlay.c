#include "scope/overlay.h"

#include <stdlib.h>

#include "core/hardware.h"

enum {
    MOST_LINES = 625,
    NOTICE_LINES = 3,                  // from choosing a line to the recorder being ready for it
    VECTOR_SHARE = 16,                 // each line gives one of so many of its vectors
    PLACES = GLOW_SAMPLES * TRACE_ONE, // within a column, at which a line may be read
    PLACE_STRIDE = 29, // from one line's to the next's: it visits them all, well spread
    RADIUS = 1024,
};

static bool pending[1 + MOST_LINES] IN_SDRAM;

static bool start_next(struct trace *trace)
{
    int line = recorder_scan_line() + NOTICE_LINES;
    for (int i = 0; i < MOST_LINES; i++, line++) {
        line = line > MOST_LINES ? 1 : line;
        if (pending[line]) {
            pending[line] = false;
            return trace_start(trace, &trace->source, line);
        }
    }
    return false;
}

// The lines that are whole, and hold neither captions nor wide-screen signalling.
bool overlay_start(struct trace *trace, const struct source *source, unsigned fields)
{
    bool is_625 = source->standard->lines == 625;
    int first[] = {is_625 ? 24 : 23, is_625 ? 336 : 286}, count = is_625 ? 287 : 240;
    if (source->lines < first[1]) // progressive
        fields = 1;
    for (int line = 1; line <= MOST_LINES; line++) {
        int field = line >= first[1];
        pending[line] = fields >> field & 1 && line >= first[field] &&
                        line < first[field] + count && line <= source->lines;
    }
    trace->source = *source;
    return start_next(trace);
}

__attribute__((always_inline)) static inline void glow(uint8_t *at, int twin)
{
    at[0] = at[twin] = (uint8_t)(*at + ((GLOW_FULL + 3 - *at) >> 2));
}

// One dot in each column. Each line is read at another place within the columns, between its
// samples, so that edges and subcarrier fill in although the sampling may be locked to them.
static void draw_waveform(const struct phosphor *phosphor, const struct trace *trace, int turn)
{
    const int place = turn * PLACE_STRIDE % PLACES, part = place % TRACE_ONE;
    const int stride = phosphor->stride, twin = phosphor->twin, pitch = phosphor->pitch;
    const unsigned height = (unsigned)phosphor->height;
    // Rows for each 1/TRACE_ONE code, and the row of code 0, in 2^-16.
    const int32_t slope =
        trace->scale * phosphor->height / (phosphor->span_uv / (FINE / TRACE_ONE));
    const int32_t origin =
        (int32_t)((int64_t)phosphor->top_uv * phosphor->height * 65536 / phosphor->span_uv) +
        trace->blanking / (FINE / TRACE_ONE) * slope;
    const int32_t early = slope * (TRACE_ONE - part), late = slope * part; // the samples' weights

    int columns = trace->count / GLOW_SAMPLES, i = place / TRACE_ONE;
    uint8_t *column = phosphor->corner;
    const uint8_t *end = column + pitch * (columns < phosphor->width ? columns : phosphor->width);
    // The flat loop takes most of a display's time, so it calls nothing.
    if (!trace->spacing) {
        const int16_t *at = TRACE_SAMPLES + i;
        do {
            int row = (origin - at[0] * early - at[1] * late) >> 16;
            if ((unsigned)row < height)
                glow(column + row * stride, twin);
            at += GLOW_SAMPLES;
        } while ((column += pitch) < end);
    }
    for (; column < end; column += pitch, i += GLOW_SAMPLES) {
        int32_t level =
            trace_filtered(trace, i) * (TRACE_ONE - part) + trace_filtered(trace, i + 1) * part;
        int row = (origin - (level >> 4) * slope) >> 16;
        if ((unsigned)row < height)
            glow(column + row * stride, twin);
    }
}

bool phosphor_place(const struct phosphor *phosphor, struct vector vector, struct point *point)
{
    int32_t unit = phosphor->span_uv / 16; // so that the products fit
    int32_t u = vector.u * (2 * RADIUS / 16) / unit, v = vector.v * (2 * RADIUS / 16) / unit;
    point->x = (RADIUS + u) * phosphor->width / (2 * RADIUS);
    point->y = (RADIUS - v) * phosphor->height / (2 * RADIUS);
    return abs(u) < RADIUS && abs(v) < RADIUS && u * u + v * v < RADIUS * RADIUS;
}

static void draw_vectors(const struct phosphor *phosphor, const struct trace *trace, int turn)
{
    struct point at;
    for (int i = turn % VECTOR_SHARE; i < trace_vector_count(trace); i += VECTOR_SHARE)
        if (phosphor_place(phosphor, trace_vector(trace, i), &at))
            glow(phosphor->corner + at.y * phosphor->stride + at.x * phosphor->pitch,
                 phosphor->twin);
}

bool overlay_draw(struct trace *trace, const struct phosphor *phosphor, bool vectors,
                  struct overlay_count *count)
{
    bool more = start_next(trace);
    count->clipped |= trace->clipped;
    if (!vectors)
        draw_waveform(phosphor, trace, count->drawn++);
    else if (trace_find_burst(trace))
        draw_vectors(phosphor, trace, count->drawn++);
    return more;
}
