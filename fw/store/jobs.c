#include "store/jobs.h"

#include <stddef.h>

#include "core/wait.h"
#include "engine/engine.h"
#include "stereo/stereo.h"
#include "store/buffers.h"

enum { PATIENCE_MS = 500 };

const char *job_take_buffer(uint32_t *address)
{
    uint32_t start = time_ms();
    for (*address = buffer_take(); *address == NO_BUFFER; *address = buffer_take()) {
        const char *error = wait_event();
        if (error)
            return error;
        if (time_ms() - start > PATIENCE_MS)
            return "the frame store has no free buffer";
    }
    return NULL;
}

// With a `right`, it combines; without, it converts.
static const char *run(const struct picture *left, const struct picture *right, struct picture *to)
{
    const char *error = job_take_buffer(&to->address);
    uint32_t start = time_ms();
    bool started = false;
    // Ctrl-C does not end the wait for a job under way, whose buffers must not be used again yet.
    while (started ? engine_busy() : !error) {
        if (!started)
            started = right ? stereo_combine(left, right, to) : engine_convert(left, to);
        const char *aborted = wait_event();
        error = error ? error : aborted;
        if (time_ms() - start > PATIENCE_MS) {
            error = "the picture engine does not answer";
            break;
        }
    }
    if (error) {
        buffer_release(to->address);
        to->address = NO_BUFFER;
    }
    return error;
}

const char *job_convert(const struct picture *from, struct picture *to)
{
    return run(from, NULL, to);
}

const char *job_combine(const struct picture *left, const struct picture *right, struct picture *to)
{
    return run(left, right, to);
}
