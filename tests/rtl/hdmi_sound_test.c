// The sound's way from a file through the converter's model and the delay, with a memory that is
// as slow as the SDRAM at its busiest.
#include <sndfile.h>

#include "board/i2s_converter.h"
#include "dut.h"
#include "support/test.h"

enum { SAMPLES = 3000, RING = 1000, RING_WORDS = 16384, LONGEST_WAIT = 140 };
enum { GIVE = 2, DONE = 1 };

static struct dut *d;
static struct i2s_converter *converter;
static uint64_t now, seed, memory[RING_WORDS];
static int32_t heard[SAMPLES][2];
static int count;

// A tone on the left, which takes 48 samples, and every bit on the right.
static int32_t sent(int n, int channel)
{
    return channel ? sign_extend((uint32_t)n * 2654435761U, 24)
                   : (int32_t)lround(8388607 * sin(n * acos(-1) / 24));
}

static void serve_memory(void)
{
    static int wait;
    uint64_t request = d->memory_request;
    bool asks = request >> 38 && !d->memory_reply;
    d->memory_reply = 0;
    if (!asks || wait-- > 0)
        return;
    uint32_t index = (request >> 15 & 0x3fffff) - RING;
    assert_in_range(index, 0, RING_WORDS - 1);
    if (request >> 37 & 1)
        memory[index] = d->write_data;
    d->read_data = memory[index];
    d->memory_reply = request >> 37 & 1 ? DONE : GIVE | DONE;
    wait = (int)(random_bits(&seed) % LONGEST_WAIT);
}

static void one_clock(void)
{
    serve_memory();
    d->taken = d->offered;
    if (d->offered) {
        heard[count][0] = sign_extend(d->delayed, 24);
        heard[count++][1] = sign_extend(d->delayed >> 24, 24);
    }
    dut_tick(d);
    d->i2s_data = i2s_converter_clock(
        converter, &(struct pins){.i2s_bck = d->i2s_bck, .i2s_lrck = d->i2s_lrck}, now++);
}

static void set_lag(uint32_t samples)
{
    d->bus = dut_request(true, REG_SOUND_LAG, samples);
    one_clock();
    d->bus = 0;
}

static void listen_until(int samples)
{
    while (count < samples) {
        one_clock();
        assert_true(now < 563 * (uint64_t)(samples + 2));
    }
}

static int plug_in(void **state)
{
    (void)state;
    SF_INFO info = {.samplerate = 48000, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_24};
    SNDFILE *file = sf_open("sent.wav", SFM_WRITE, &info);
    for (int n = 0; n < SAMPLES; n++)
        sf_writef_int(file, (int[]){sent(n, 0) * 256, sent(n, 1) * 256}, 1);
    sf_close(file);
    assert_null(i2s_converter_open(&converter, "sent.wav", false));
    memset(memory, 0x55, sizeof memory);
    now = count = 0;
    d = dut_open(1);
    dut_reset(d);
    dut_write(d, REG_SOUND_RING, RING);
    return 0;
}

static int unplug(void **state)
{
    (void)state;
    i2s_converter_close(converter);
    dut_close(d);
    return 0;
}

// The converter sends each sample in the frame after it.
TEST(every_bit_comes_out_at_48_khz_after_a_silence_as_long_as_the_delay)
{
    set_lag(700);
    d->enable = true;
    listen_until(2000);
    assert_near(now, 2000 * 562.5, 400);
    for (int n = 0; n < 2000; n++)
        for (int channel = 0; channel < 2; channel++)
            assert_int_equal(heard[n][channel], n <= 700 ? 0 : sent(n - 701, channel));
}

// The two delays are half a cycle apart, which would be the worst of clicks.
TEST(a_new_delay_is_faded_to)
{
    set_lag(100);
    d->enable = true;
    listen_until(1000);
    set_lag(604);
    listen_until(1400);
    for (int n = 900; n < 1400; n++) {
        double share = fmax(0, fmin(1, (n - 999) / 256.0));
        for (int channel = 0; channel < 2; channel++)
            assert_near(heard[n][channel],
                        (1 - share) * sent(n - 101, channel) + share * sent(n - 605, channel),
                        1 << 16);
    }
    assert_int_equal(heard[1399][1], sent(1399 - 605, 1));
}

RUN_TESTS(cmocka_unit_test_setup_teardown(
              every_bit_comes_out_at_48_khz_after_a_silence_as_long_as_the_delay, plug_in, unplug),
          cmocka_unit_test_setup_teardown(a_new_delay_is_faded_to, plug_in, unplug))
