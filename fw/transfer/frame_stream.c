// The hidden command `frames N`, by which the host takes consecutive frames straight from SDRAM.
// packet.h has the protocol.
#include <stdio.h>

#include "core/feature.h"
#include "core/uart.h"
#include "core/wait.h"
#include "protocol/packet.h"
#include "protocol/parse.h"
#include "store/buffers.h"
#include "store/capture.h"

enum { PATIENCE_MS = 80 };

static const char *offer_frame(const struct picture *frame)
{
    printf(FRAME_LINE "%lu %d %d %d %d %d %d\n", (unsigned long)frame->address, frame->width,
           frame->height, frame->stride, frame->format, frame->native,
           (int)(frame->standard - standards));
    for (uint32_t start = time_ms(); time_ms() - start <= PATIENCE_MS;) {
        int byte = uart_get();
        if (byte >= 0)
            return byte == FRAME_TAKEN ? NULL : "aborted";
    }
    return "the frame was not taken";
}

static const char *stream(int32_t count)
{
    struct series series;
    const char *error = series_begin(&series);
    for (int32_t i = 0; i < count && !error; i++) {
        struct picture frame;
        error = series_take(&series, i == 0, &frame);
        if (!error) {
            error = offer_frame(&frame);
            buffer_release(frame.address);
        }
    }
    series_end(&series);
    return error;
}

static const char *run_frames(int count, char **words)
{
    (void)count;
    int32_t frames;
    const char *error = parse_integer(words[0], "N", 1, INT32_MAX, &frames);
    return error ? error : stream(frames);
}

static const struct command commands[] = {
    {"frames", "N", .min_words = 1, .max_words = 1, .run = run_frames},
    {0},
};

FEATURE(frame_stream) = {.stage = STAGE_TOOLS, .commands = commands};
