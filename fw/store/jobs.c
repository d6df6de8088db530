#include "store/jobs.h"

#include "core/feature.h"
#include "core/wait.h"
#include "engine/engine.h"
#include "route/route.h"
#include "store/buffers.h"

enum { PATIENCE_MS = 500 };

enum kind { CONVERT = MIX_SIDE_BY_SIDE + 1, BLACK }; // or any `enum mix`

static uint32_t latest;  // the number of the last job to start
static uint32_t held[3]; // its buffers, until it has ended

static void hold(uint32_t from, uint32_t right, uint32_t to)
{
    const uint32_t buffers[COUNT(held)] = {from, right, to};
    for (size_t i = 0; i < COUNT(held); i++) {
        buffer_hold(buffers[i]);
        buffer_release(held[i]);
        held[i] = buffers[i];
    }
}

static void release_if_ended(uint32_t events)
{
    (void)events;
    if (!engine_busy())
        hold(NO_BUFFER, NO_BUFFER, NO_BUFFER);
}

static bool start_engine(int kind, const struct picture *from, const struct picture *right,
                         const struct picture *to)
{
    switch (kind) {
    case MIX_INTERLEAVE:
        return engine_interleave(from, right, to);
    case MIX_ANAGLYPH:
        return engine_anaglyph(from, right, to);
    case MIX_SIDE_BY_SIDE:
        return engine_side_by_side(from, right, to);
    case CONVERT:
        return engine_convert(from, to);
    default:
        return engine_black(to);
    }
}

static uint32_t start(int kind, const struct picture *from, const struct picture *right,
                      const struct picture *to)
{
    uint32_t job = NO_JOB, state = interrupts_off();
    if (start_engine(kind, from, right, to)) {
        hold(from->address, right->address, to->address);
        job = latest = latest == UINT32_MAX ? NO_JOB + 1 : latest + 1;
    }
    interrupts_restore(state);
    return job;
}

uint32_t job_start_convert(const struct picture *from, const struct picture *to)
{
    return start(CONVERT, from, from, to);
}

uint32_t job_start_mix(enum mix mix, const struct picture *left, const struct picture *right,
                       const struct picture *to)
{
    return start(mix, left, right, to);
}

uint32_t job_start_black(const struct picture *to)
{
    return start(BLACK, to, to, to);
}

bool job_has_ended(uint32_t job)
{
    return job != latest || !engine_busy();
}

bool job_can_start(void)
{
    return !engine_busy();
}

const char *job_take_buffer(uint32_t *address)
{
    uint32_t began = time_ms();
    for (*address = buffer_take(); *address == NO_BUFFER; *address = buffer_take()) {
        const char *error = wait_event();
        if (error)
            return error;
        if (time_ms() - began > PATIENCE_MS)
            return "the frame store has no free buffer";
    }
    return NULL;
}

static const char *run(int kind, const struct picture *from, const struct picture *right,
                       struct picture *to)
{
    const char *error = job_take_buffer(&to->address);
    uint32_t began = time_ms(), job = NO_JOB;
    to->deep = false; // the engine works in bytes
    while (!error && (job == NO_JOB || !job_has_ended(job))) {
        if (job == NO_JOB)
            job = start(kind, from, right, to);
        error =
            time_ms() - began > PATIENCE_MS ? "the picture engine does not answer" : wait_event();
    }
    if (error) {
        buffer_release(to->address);
        to->address = NO_BUFFER;
    }
    return error;
}

const char *job_convert(const struct picture *from, struct picture *to)
{
    return run(CONVERT, from, from, to);
}

const char *job_combine(const struct picture *left, const struct picture *right, struct picture *to)
{
    return run(route_plan()->mix, left, right, to);
}

FEATURE(jobs) = {.stage = STAGE_STORE, .events = EVENT_ENGINE, .interrupt = release_if_ended};
