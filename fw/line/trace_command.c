// `trace samples` and `trace vectors`, behind the host's `waveform` and `vectors`. Each leaves the
// selected line in SDRAM as 32-bit microvolts, one for each sample or a pair of U and V for each
// vector, and replies with where and what it is.
#include <string.h>

#include "core/feature.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "line/recorder.h"
#include "line/trace.h"

// The first half of SDRAM's last MiB, which holds no pictures. IN_SDRAM has the second.
#define TRACE_ADDRESS (SDRAM_BASE + SDRAM_BYTES - (1U << 20))

static const char *store_trace(struct trace *trace, bool vectors)
{
    int32_t *out = (int32_t *)(void *)sdram_pointer(TRACE_ADDRESS);
    if (vectors && !trace_find_burst(trace))
        return reason("line %d has no burst to take the phase from", trace->line);

    int count = vectors ? trace_vector_count(trace) : trace->count;
    for (int i = 0; i < count; i++) {
        if (vectors) {
            struct vector vector = trace_vector(trace, i);
            *out++ = vector.u;
            *out++ = vector.v;
        } else {
            *out++ = trace_uv(trace, i);
        }
    }
    reply_address("address", TRACE_ADDRESS);
    reply_number("count", count, 0, NULL);
    reply_number("line", trace->line, 0, NULL);
    reply_number("fraction", trace->fraction, 0, NULL);
    reply_word("standard", trace->source.standard->name);
    reply_word("source", trace->source.is_output ? "output" : "input");
    reply_yes_no("clipped", trace->clipped);
    return NULL;
}

static const char *run_trace(int count, char **words)
{
    (void)count;
    bool vectors = strcmp(words[0], "vectors") == 0;
    if (!vectors && strcmp(words[0], "samples") != 0)
        return "trace takes samples or vectors";

    struct source source;
    struct trace trace;
    const char *failure = line_wait_source(&source);
    if (failure)
        return failure;
    recorder_claim();
    failure =
        trace_start(&trace, &source)
            ? trace_read(&trace)
            : reason("line.number is %d, but this signal has %d lines", trace.line, source.lines);
    failure = failure ? failure : store_trace(&trace, vectors);
    recorder_release();
    return failure;
}

static const struct command commands[] = {
    {"trace", "samples|vectors", NULL, 1, 1, run_trace},
    {0},
};

FEATURE(trace) = {.stage = STAGE_TOOLS, .commands = commands};
