// A short run of each target of `make fuzz`: its seeds, and seeded changes to them.
#include <glob.h>

#include "fuzz/fuzz.h"
#include "support/test.h"

enum { ROUNDS = 400, LONGEST = 8192 };

static size_t change(uint8_t *data, size_t size, uint64_t *seed)
{
    static const uint8_t edges[] = {0, 1, 0x7f, 0x80, 0xff, '0', '9', '-', ' ', '"', '\n'};
    size_t at = random_bits(seed) % size, span = 1 + random_bits(seed) % (size - at);
    switch (random_bits(seed) % 5) {
    case 0:
        data[at] ^= 1 << random_bits(seed) % 8;
        return size;
    case 1:
        data[at] = edges[random_bits(seed) % COUNT(edges)];
        return size;
    case 2:
        memset(data + at, edges[random_bits(seed) % COUNT(edges)], span < 4 ? span : 4);
        return size;
    case 3: // leaves a span out
        memmove(data + at, data + at + span, size - at - span);
        return size - span;
    default: // repeats one
        span = size + span < LONGEST ? span : 0;
        memmove(data + at + span, data + at, size - at);
        return size + span;
    }
}

static void run_changed(const struct fuzz_entry *target, const char *path, int changes,
                        uint64_t *seed)
{
    uint8_t data[LONGEST];
    FILE *file = fopen(path, "rb");
    size_t size = fread(data, 1, sizeof data, file);
    fclose(file);
    while (size && changes--)
        size = change(data, size, seed);

    // In a block of just its size, so that a read beyond it shows.
    uint8_t *exact = memcpy(malloc(size ? size : 1), data, size);
    target->run(exact, size);
    free(exact);
}

TEST(no_parser_crashes_leaks_or_breaks_its_promise_on_a_damaged_input)
{
    for (const struct fuzz_entry *target = fuzz_targets; target->name; target++) {
        char pattern[4096];
        snprintf(pattern, sizeof pattern, "%s/tests/fuzz/seeds/%s/*", getenv("BACKPORCH_ROOT"),
                 target->name);
        glob_t seeds;
        assert_int_equal(glob(pattern, 0, NULL, &seeds), 0);
        uint64_t seed = 1;
        for (size_t round = 0; round < ROUNDS; round++)
            run_changed(target, seeds.gl_pathv[round % seeds.gl_pathc],
                        round < seeds.gl_pathc ? 0 : 1 + round % 3, &seed);
        globfree(&seeds);
    }
}

RUN_TESTS(cmocka_unit_test(no_parser_crashes_leaks_or_breaks_its_promise_on_a_damaged_input))
