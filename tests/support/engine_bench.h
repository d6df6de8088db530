// The picture engine under its own firmware driver, on a memory that keeps the controller's
// timing. For one testbench to include after dut.h: it supplies the driver's hardware.
#ifndef ENGINE_BENCH_H
#define ENGINE_BENCH_H

#include "core/hardware.h"
#include "engine/engine.h"
#include "store/picture.h"
#include "support/test.h"

enum { BENCH_BYTES = 4 << 20, BENCH_WORDS = BENCH_BYTES / 8, UNTOUCHED = 0xa5 };
enum { REPLY_DONE = 1, REPLY_GIVE = 2, REPLY_TAKE = 4 };

static struct {
    struct dut *dut;
    uint64_t memory[BENCH_WORDS];
    uint32_t used;    // bytes given to pictures
    int rival_clocks; // that other clients take before each burst
    int burst_clock;
    int interrupts;
} bench;

void reg_write(uint32_t address, uint32_t value)
{
    dut_write(bench.dut, address, value);
}

uint32_t reg_read(uint32_t address)
{
    return dut_read(bench.dut, address);
}

static inline void bench_clock(void)
{
    struct dut *d = bench.dut;
    uint64_t request = d->memory_request;
    d->memory_reply = 0;
    if (request >> 38) {
        bool write = request >> 37 & 1;
        int first = (int)(request >> 15 & 0x3fffff) % BENCH_WORDS,
            words = (int)(request >> 8 & 127);
        int word = bench.burst_clock++ - bench.rival_clocks - (write ? 2 : 7);
        if (words < 1 || first % 64 + words > 64)
            fail_msg("a burst of %d words from word %d", words, first);
        if (write && word >= -1 && word < words - 1)
            d->memory_reply = REPLY_TAKE;
        if (write && word >= 0 && word < words)
            bench.memory[first + word] = d->write_data;
        if (!write && word >= 0) {
            d->memory_reply = REPLY_GIVE;
            d->read_data = bench.memory[first + word];
        }
        if (word == words - !write) {
            d->memory_reply |= REPLY_DONE;
            bench.burst_clock = 0;
        }
    }
    dut_tick(d);
    bench.interrupts += d->irq;
}

// Runs the job that has been started, and returns its time in ms.
static inline double bench_finish(void)
{
    long clocks = 0;
    for (bench.interrupts = 0; !bench.interrupts; bench_clock())
        if (++clocks > SAMPLE_HZ / 4)
            fail_msg("the job does not end");
    for (int i = 0; i < 8; i++)
        bench_clock();
    assert_int_equal(bench.interrupts, 1);
    assert_false(engine_busy());
    return 1e3 * (double)clocks / SAMPLE_HZ;
}

static inline void bench_open(uint32_t seed)
{
    if (bench.dut)
        dut_close(bench.dut);
    bench.dut = dut_open(seed);
    bench.used = 0;
    bench.rival_clocks = bench.burst_clock = 0;
    memset(bench.memory, UNTOUCHED, sizeof bench.memory);
    dut_reset(bench.dut);
}

// A width of 0 makes it native. Its rows lie at no round address, with a spare word after each.
static inline struct picture bench_picture(enum standard_id standard, int width, int height,
                                           enum picture_format format)
{
    struct picture picture = {.address = SDRAM_BASE + bench.used + 24,
                              .width = width ? width : NATIVE_WIDTH,
                              .height = height,
                              .format = format,
                              .native = !width,
                              .standard = &standards[standard]};
    picture.stride = (picture.width * (format == PICTURE_GREY ? 1 : 2) + 7) / 8 * 8 + 8;
    bench.used += 24 + picture.stride * (height + 1);
    assert_true(bench.used <= BENCH_BYTES);
    return picture;
}

static inline uint8_t *row_of(const struct picture *picture, int y)
{
    return (uint8_t *)bench.memory + (picture->address - SDRAM_BASE) +
           (ptrdiff_t)y * picture->stride;
}

static inline void assert_nothing_around_is_touched(const struct picture *picture)
{
    for (int y = 0; y <= picture->height; y++)
        for (int i = -8; i < (y < picture->height ? 0 : picture->stride); i++)
            assert_int_equal(row_of(picture, y)[i], UNTOUCHED);
}

#endif
