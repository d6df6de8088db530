// The hidden command by which the host's `report` gets a picture without using a slot. `snapshot`
// takes one as `capture` would, and replies as `slot` does. It is held until `snapshot end`, or the
// next.
#include "core/feature.h"
#include "store/buffers.h"
#include "store/capture.h"

static const char *run_snapshot(int count, char **words)
{
    static uint32_t held = NO_BUFFER;
    (void)words;
    buffer_release(held);
    held = NO_BUFFER;
    if (count)
        return NULL;

    struct series series;
    struct picture picture;
    const char *failure = series_begin(&series);
    failure = failure ? failure : series_take(&series, true, &picture);
    series_end(&series);
    if (!failure) {
        held = picture.address;
        picture_reply(&picture);
    }
    return failure;
}

static const struct command commands[] = {
    {"snapshot", "[end]", NULL, 0, 1, run_snapshot},
    {0},
};

FEATURE(snapshot) = {.stage = STAGE_TOOLS, .commands = commands};
