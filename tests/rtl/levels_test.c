// The proc amp, programmed by the real firmware.
#include <complex.h>

#include "core/feature.h"
#include "core/hardware.h"
#include "dut.h"
#include "output/levels.h"
#include "support/composite.h"
#include "support/test.h"

#define TURN 6.283185307179586
#define MV (4096 / 700.0)

enum { INPUT_LATENCY = 14, LATENCY = 32, LINE = 1728, PICTURE_LINE = 100, TEST_LINE = 17 };

static const struct knobs unity = {
    .gain = 1000, .luma = 1000, .chroma = 1000, .clip = SETTING_WORD};

static struct dut *dut;
static int in[LINE], out[LINE]; // by clocks from 0H

void reg_write(uint32_t address, uint32_t value)
{
    dut_write(dut, address, value);
}

// Sends `in` as that line of a 625-line signal, between two lines of blanking.
static void send(int line)
{
    for (int clock = 0; clock < LINE + INPUT_LATENCY + LATENCY; clock++) {
        uint64_t h = (uint64_t)clock % LINE, number = (uint64_t)line + (clock >= LINE);
        dut->raster = number << 39 | (uint64_t)(h == 0) << 38 | h << 27 | LINE << 8;
        int n = clock - INPUT_LATENCY;
        dut->video_in = n >= 0 && n < LINE ? (uint32_t)in[n] : 0;
        dut_tick(dut);
        if (n + 1 >= LATENCY && n + 1 - LATENCY < LINE)
            out[n + 1 - LATENCY] = sign_extend(dut->video_out, 14);
    }
}

static void set(struct knobs knobs, const struct standard *colour)
{
    if (!dut) {
        dut = dut_open(1);
        dut_reset(dut);
    }
    levels_program(INPUT_A, &knobs, &(struct channel_plan){.colour = colour}, true);
    send(1);
}

static void fill(double mv, double peak_mv, double mhz)
{
    for (int n = 0; n < LINE; n++)
        in[n] = (int)lrint(MV * (mv + peak_mv * sin(TURN * mhz / 27 * n)));
}

static void fill_with_noise(void)
{
    uint64_t seed = 1;
    for (int n = 0; n < LINE; n++)
        in[n] = sign_extend(random_bits(&seed), 14);
}

// The output's peak at a frequency, or its level at 0 MHz.
static double mv_at(double mhz)
{
    double complex sum = 0;
    for (int n = 0; n < 1080; n++)
        sum += out[400 + n] * cexp(I * TURN * mhz / 27 * n) * (1 - cos(TURN * n / 1080));
    return (mhz > 0 ? 2 * cabs(sum) : creal(sum)) / 1080 / MV;
}

static double subcarrier_mhz(const struct standard *standard)
{
    return 27.0 * standard->subcarrier_turns / standard->subcarrier_clocks;
}

TEST(at_unity_every_sample_passes_bit_for_bit)
{
    set(unity, PAL);
    fill_with_noise();
    send(PICTURE_LINE);
    assert_memory_equal(in, out, sizeof in);

    // Likewise through the filters, when only a set-up keeps them running.
    struct knobs knobs = unity;
    knobs.setup = 100;
    set(knobs, NTSC);
    send(TEST_LINE);
    assert_memory_equal(in, out, sizeof in);
}

TEST(luma_and_chroma_have_their_own_gains_in_every_system)
{
    for (size_t i = 0; i < STANDARD_BURST_COUNT; i++) {
        set(
            (struct knobs){
                .gain = 800, .luma = 600, .chroma = 1300, .setup = -40, .clip = SETTING_WORD},
            &standards[i]);
        fill(500, 200, subcarrier_mhz(&standards[i]));
        send(PICTURE_LINE);
        assert_near(mv_at(0), 500 * 0.8 * 0.6 - 40, 0.3);
        assert_near(mv_at(subcarrier_mhz(&standards[i])), 200 * 0.8 * 1.3, 0.3);
    }
}

TEST(without_a_burst_everything_is_luma)
{
    set((struct knobs){.gain = 1000, .luma = 500, .clip = SETTING_WORD}, NULL);
    fill(300, 200, 4.43);
    send(PICTURE_LINE);
    assert_near(mv_at(4.43), 100, 0.2);
}

TEST(the_clip_takes_luma_alone_before_the_set_up_and_spares_test_lines)
{
    set((struct knobs){.gain = 1100, .luma = 1000, .chroma = 1000, .clip = 400, .setup = 30}, PAL);
    fill(600, 200, subcarrier_mhz(PAL));
    send(PICTURE_LINE);
    assert_near(mv_at(0), 430, 0.3);
    assert_near(mv_at(subcarrier_mhz(PAL)), 220, 0.3);
    send(TEST_LINE);
    assert_near(mv_at(0), 660, 0.3);
}

TEST(sharpness_has_its_decibels_at_3_mhz_and_leaves_level_and_colour_alone)
{
    const struct standard *colours[] = {NULL, PAL, NTSC};
    for (size_t i = 0; i < COUNT(colours); i++)
        for (int tenths = -60; tenths <= 60; tenths += 40) {
            struct knobs knobs = unity;
            knobs.sharpness = tenths;
            set(knobs, colours[i]);
            fill(350, 100, 3);
            send(TEST_LINE);
            assert_near(20 * log10(mv_at(3) / 100), tenths / 10.0, 0.03);
            assert_near(mv_at(0), 350, 0.2);
            if (colours[i]) {
                fill(350, 100, subcarrier_mhz(colours[i]));
                send(PICTURE_LINE);
                assert_near(mv_at(subcarrier_mhz(colours[i])), 100, 0.3);
            }
        }
}

static const struct knobs extreme = {.gain = 2000,
                                     .luma = 2000,
                                     .chroma = 2000,
                                     .sharpness = 60,
                                     .setup = 150,
                                     .clip = SETTING_WORD};

TEST(sync_burst_and_the_field_sync_pass_untouched)
{
    set(extreme, PAL);
    fill_with_noise();
    send(PICTURE_LINE);
    assert_memory_equal(in, out, 235 * sizeof *in);
    assert_memory_equal(in + LINE - 26, out + LINE - 26, 26 * sizeof *in);
    assert_memory_not_equal(in + 238, out + 238, 4 * sizeof *in);
    assert_memory_not_equal(in + LINE - 33, out + LINE - 33, 4 * sizeof *in);
    send(623);
    assert_memory_equal(in + LINE / 2 - 26, out + LINE / 2 - 26, LINE / 2 * sizeof *in);
    send(314);
    assert_memory_equal(in, out, sizeof in);
}

TEST(the_largest_signals_saturate_and_never_wrap)
{
    const double mhz[] = {0.1, 2.5, 3.58, 4.5};
    set(extreme, NTSC);
    for (size_t i = 0; i < COUNT(mhz); i++) {
        fill(0, 1399, mhz[i]);
        send(PICTURE_LINE);
        for (int n = 300; n < 1600; n++)
            if (abs(in[n]) > 3000)
                assert_int_equal(out[n], in[n] > 0 ? 8191 : -8192);
    }
}

TEST(new_settings_wait_for_the_next_field_and_for_the_hold_to_end)
{
    struct knobs knobs = unity;
    set(knobs, PAL);
    fill(400, 0, 0);
    knobs.gain = 500;
    levels_program(INPUT_A, &knobs, &(struct channel_plan){.colour = PAL}, false);
    send(PICTURE_LINE);
    assert_near(mv_at(0), 400, 0.2);

    reg_write(REG_LEVELS_A_HOLD, 1);
    send(313);
    send(400);
    assert_near(mv_at(0), 400, 0.2);
    reg_write(REG_LEVELS_A_HOLD, 0);
    send(313);
    send(400);
    assert_near(mv_at(0), 200, 0.2);
}

RUN_TESTS(cmocka_unit_test(at_unity_every_sample_passes_bit_for_bit),
          cmocka_unit_test(luma_and_chroma_have_their_own_gains_in_every_system),
          cmocka_unit_test(without_a_burst_everything_is_luma),
          cmocka_unit_test(the_clip_takes_luma_alone_before_the_set_up_and_spares_test_lines),
          cmocka_unit_test(sharpness_has_its_decibels_at_3_mhz_and_leaves_level_and_colour_alone),
          cmocka_unit_test(sync_burst_and_the_field_sync_pass_untouched),
          cmocka_unit_test(the_largest_signals_saturate_and_never_wrap),
          cmocka_unit_test(new_settings_wait_for_the_next_field_and_for_the_hold_to_end))
