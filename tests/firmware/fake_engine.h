// A picture engine whose jobs only take time, and which notices if a buffer that it is reading or
// filling is lent to the writers. It defines functions, so a test includes it once.
#ifndef FAKE_ENGINE_H
#define FAKE_ENGINE_H

#include "engine/engine.h"
#include "store/buffers.h"
#include "support/fake_hardware.h"
#include "support/test.h"

static struct {
    uint32_t job_ms, until_ms;
    uint32_t buffers; // a bit for each of the last job's
    uint32_t mixes;
    uint32_t source; // the address of the last job's
    char last_job;
} engine;

static inline uint32_t bit_of(uint32_t address)
{
    return 1U << BUFFER_NUMBER(address);
}

bool engine_busy(void)
{
    return *fake_register(REG_SYSTEM_MS) < engine.until_ms;
}

static inline bool engine_is_robbed(void)
{
    return engine_busy() && engine.buffers & *fake_register(REG_STORE_LENT);
}

static bool start_job(char job, const struct picture *left, const struct picture *right,
                      const struct picture *to)
{
    if (engine_busy())
        return false;
    engine.until_ms = *fake_register(REG_SYSTEM_MS) + engine.job_ms;
    engine.buffers = bit_of(left->address) | bit_of(right->address) | bit_of(to->address);
    engine.last_job = job;
    engine.source = left->address;
    engine.mixes += left != right;
    return true;
}

bool engine_convert(const struct picture *from, const struct picture *to)
{
    return start_job('c', from, from, to);
}

bool engine_anaglyph(const struct picture *left, const struct picture *right,
                     const struct picture *to)
{
    return start_job('a', left, right, to);
}

bool engine_side_by_side(const struct picture *left, const struct picture *right,
                         const struct picture *to)
{
    return start_job('s', left, right, to);
}

bool engine_interleave(const struct picture *left, const struct picture *right,
                       const struct picture *to)
{
    return start_job('i', left, right, to);
}

bool engine_black(const struct picture *to)
{
    if (!start_job('b', to, to, to))
        return false;
    uint8_t *pixels = sdram_pointer(to->address);
    for (int i = 0; i < to->height * to->stride; i++)
        pixels[i] = i % 2 ? 128 : 16;
    return true;
}

#endif
