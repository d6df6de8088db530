// The hidden command behind the host's `waveform`, `vectors` and `report`. It leaves what they draw
// in SDRAM, and replies with where and what that is.
//
//   trace samples [LINE]   32-bit microvolts, one for each sample
//   trace vectors [LINE]   likewise, a pair of U and V for each vector
//
// LINE is the selected one unless given. Line 0, which `scope.lines all` selects, is every picture
// line, and gives the map that scope_view.h describes.
#include <string.h>

#include "core/feature.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "core/wait.h"
#include "protocol/parse.h"
#include "scope/display.h"

// The first half of SDRAM's last MiB, which holds no pictures. IN_SDRAM has the second.
#define TRACE_ADDRESS (SDRAM_BASE + SDRAM_BYTES - (1U << 20))
_Static_assert(GLOW_SIDE *GLOW_SIDE <= 1 << 19, "the map is too large");

enum { ALL_LINES = 0, BOTH_FIELDS = 3 };

static const char *store_line(struct trace *trace, const struct source *source, int line,
                              bool vectors)
{
    if (!trace_start(trace, source, line))
        return reason("line.number is %d, but this signal has %d lines", line, source->lines);
    const char *failure = trace_read(trace, vectors ? SCOPE_FLAT : scope_view.filter);
    if (failure)
        return failure;
    if (vectors && !trace_find_burst(trace))
        return reason("line %d has no burst to take the phase from", line);

    int32_t *out = (int32_t *)(void *)sdram_pointer(TRACE_ADDRESS);
    for (int i = 0; i < (vectors ? trace_vector_count(trace) : trace->count); i++) {
        if (vectors) {
            struct vector vector = trace_vector(trace, i);
            *out++ = vector.u;
            *out++ = vector.v;
        } else {
            *out++ = trace_uv(trace, i);
        }
    }
    return NULL;
}

static const char *store_all_lines(struct trace *trace, const struct source *source, bool vectors)
{
    const struct phosphor map = {
        .corner = sdram_pointer(TRACE_ADDRESS),
        .pitch = 1,
        .stride = GLOW_SIDE,
        .width = GLOW_SIDE,
        .height = GLOW_SIDE,
        .top_uv = scope_top_uv(&scope_view, PLOT_WAVEFORM_MV),
        .span_uv = scope_uv(&scope_view, vectors ? PLOT_VECTORS_MV : PLOT_WAVEFORM_MV),
    };
    const char *failure = NULL;
    uint32_t *word = (uint32_t *)(void *)map.corner;
    for (int row = 0; row < GLOW_SIDE && !failure; row++) {
        for (const uint32_t *end = word + GLOW_SIDE / 4; word < end; word += 4)
            word[0] = word[1] = word[2] = word[3] = 0;
        failure = wait_yield();
    }

    struct overlay_count count = {0};
    bool more = overlay_start(trace, source, BOTH_FIELDS);
    while (more && !failure) {
        failure = trace_read(trace, vectors ? SCOPE_FLAT : scope_view.filter);
        more = !failure && overlay_draw(trace, &map, vectors, &count);
        failure = failure ? failure : wait_yield();
    }
    trace->clipped = count.clipped;
    return failure || count.drawn ? failure : "no line has a burst to take the phase from";
}

static const char *run_trace(int count, char **words)
{
    bool vectors = strcmp(words[0], "vectors") == 0;
    if (!vectors && strcmp(words[0], "samples") != 0)
        return "trace takes samples or vectors";

    struct source source;
    struct trace trace;
    int32_t line = scope_view.lines == SCOPE_ALL_LINES ? ALL_LINES : line_number();
    const char *failure = count > 1 ? parse_integer(words[1], "LINE", 0, 625, &line) : NULL;
    failure = failure ? failure : line_wait_source(&source);
    if (failure)
        return failure;
    recorder_claim();
    failure = line == ALL_LINES ? store_all_lines(&trace, &source, vectors)
                                : store_line(&trace, &source, line, vectors);
    recorder_release();
    if (failure)
        return failure;

    reply_address("address", TRACE_ADDRESS);
    reply_number("count", vectors ? trace_vector_count(&trace) : trace.count, 0, NULL);
    reply_number("line", line, 0, NULL);
    reply_number("fraction", trace.fraction, 0, NULL);
    reply_number("filter", scope_view.filter, 0, NULL);
    reply_number("gain", scope_view.gain, 0, NULL);
    reply_word("standard", source.standard->name);
    reply_word("source", source.is_output ? "output" : "input");
    reply_yes_no("clipped", trace.clipped);
    return NULL;
}

static const struct command commands[] = {
    {"trace", "samples|vectors [LINE]", NULL, 1, 2, run_trace},
    {0},
};

FEATURE(trace) = {.stage = STAGE_TOOLS, .commands = commands};
