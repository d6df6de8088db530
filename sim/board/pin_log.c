#include "board/pin_log.h"

#include <inttypes.h>

#include "protocol/count.h"

// In the order of `levels_of`.
static const char *const names[] = {"locked",         "trigger",      "field",
                                    "burst_gate",     "csync_n",      "stereo_sync",
                                    "shutter_common", "shutter_left", "shutter_right"};

static unsigned levels_of(const struct pins *pins)
{
    return (unsigned)(pins->locked | pins->trigger << 1 | pins->field << 2 | pins->burst_gate << 3 |
                      pins->csync_n << 4 | pins->stereo_sync << 5 | pins->shutter_common << 6 |
                      pins->shutter_left << 7 | pins->shutter_right << 8);
}

static void write_time(const struct pin_log *log, uint64_t clock)
{
    fprintf(log->stream, "#%" PRIu64 "\n", (clock * 1000 + 13) / 27);
}

void pin_log_begin(struct pin_log *log, FILE *stream)
{
    *log = (struct pin_log){stream, 0, false};
    fputs("$timescale 1 ns $end\n$scope module backporch $end\n", stream);
    for (unsigned i = 0; i < COUNT(names); i++)
        fprintf(stream, "$var wire 1 %c %s $end\n", 'a' + i, names[i]);
    fputs("$upscope $end\n$enddefinitions $end\n", stream);
}

void pin_log_clock(struct pin_log *log, const struct pins *pins, uint64_t clock)
{
    unsigned levels = levels_of(pins);
    unsigned changed = log->started ? levels ^ log->levels : ~0U;
    if (!changed)
        return;
    write_time(log, clock);
    for (unsigned i = 0; i < COUNT(names); i++)
        if (changed >> i & 1)
            fprintf(log->stream, "%u%c\n", levels >> i & 1, 'a' + i);
    log->levels = levels;
    log->started = true;
}

void pin_log_end(struct pin_log *log, uint64_t clock)
{
    write_time(log, clock);
}
