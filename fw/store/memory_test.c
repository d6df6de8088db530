// `memtest MS`: the CPU writes and checks a free buffer as fast as it can, while video goes on.
// It proves a board's SDRAM timing, and that the video ports come first. Gives the words checked.
#include "core/feature.h"
#include "core/reply.h"
#include "core/wait.h"
#include "protocol/parse.h"
#include "store/buffers.h"
#include "store/jobs.h"

enum { BLOCK_WORDS = 1024, BLOCKS = BUFFER_BYTES / 4 / BLOCK_WORDS, LONGEST_MS = 60000 };

#define PATTERN_STEP 0x9E3779B1U // odd, and every bit changes often

static const char *test_block(uint32_t address, uint32_t seed)
{
    volatile uint32_t *words = (volatile uint32_t *)sdram_pointer(address);
    uint32_t pattern = seed;
    for (int i = 0; i < BLOCK_WORDS; i++, pattern += PATTERN_STEP)
        words[i] = pattern;
    pattern = seed;
    for (uint32_t i = 0; i < BLOCK_WORDS; i++, pattern += PATTERN_STEP)
        if (words[i] != pattern)
            return reason("SDRAM gave a wrong word at 0x%08x", (unsigned)(address + 4 * i));
    return wait_yield();
}

static const char *run_memtest(int count, char **words)
{
    (void)count;
    int32_t ms = 0;
    uint32_t buffer = NO_BUFFER, blocks = 0;
    const char *error = parse_integer(words[0], "the time in ms", 1, LONGEST_MS, &ms);
    if (!error)
        error = job_take_buffer(&buffer);
    for (uint32_t start = time_ms(); !error && time_ms() - start < (uint32_t)ms; blocks++)
        error = test_block(buffer + blocks % BLOCKS * BLOCK_WORDS * 4, blocks * blocks + start);
    buffer_release(buffer);
    if (!error)
        reply_number(NULL, (int64_t)blocks * BLOCK_WORDS, 0, "words");
    return error;
}

FEATURE(memory_test) = {
    .stage = STAGE_STORE,
    .commands = (const struct command[]){{"memtest", "MS", NULL, 1, 1, run_memtest}, {0}},
};
