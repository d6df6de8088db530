// Links: fw/decode/decode.c fw/decode/comb.c fw/core/commands_settings.c
#include "core/feature.h"
#include "route/route.h"
#include "support/composite.h"
#include "support/fake_hardware.h"
#include "support/test.h"

enum { COMBS = FRAME_COMB_CONTROL_ENABLE | FRAME_COMB_CONTROL_SEPARATE };

static struct input_status status;
static struct plan plan;

const volatile struct input_status *input_status(enum input_id input)
{
    (void)input;
    return &status;
}

enum input_id input_selected(void)
{
    return plan.channels[INPUT_A].runs ? INPUT_A : INPUT_B;
}

const struct plan *route_plan(void)
{
    return &plan;
}

static void start(const struct standard *standard)
{
    status = (struct input_status){
        .standard = standard, .colour = true, .interlaced = true, .burst = standard->burst};
    plan = (struct plan){.channels = {{.runs = true, .colour = standard}, {.colour = standard}}};
    *fake_register(REG_SYSTEM_OPTIONS) = SYSTEM_OPTIONS_INPUT_B;
    *fake_register(REG_SYSTEM_BLOCKS) = SYSTEM_BLOCKS_FRAME_COMB;
    features_start();
    features_defaults();
}

static uint32_t control(void)
{
    for (int field = 0; field < 2; field++)
        features_interrupt(EVENT_PLAN | EVENT_INPUT_A | EVENT_INPUT_B);
    return *fake_register(REG_FRAME_COMB_CONTROL);
}

static void assert_comb(uint32_t wanted, const char *word)
{
    assert_int_equal(control(), wanted);
    assert_non_null(strstr(fake_command("get status.comb"), word));
}

TEST(the_frame_comb_serves_whichever_input_runs_alone)
{
    start(PAL);
    assert_comb(COMBS, "frame");
    plan.channels[INPUT_B].runs = true;
    assert_comb(0, "line");
    plan.channels[INPUT_A].runs = false;
    assert_comb(COMBS | FRAME_COMB_CONTROL_INPUT_B, "frame");
}

TEST(it_stands_aside_where_it_has_nothing_to_do)
{
    start(NTSC);
    plan.channels[INPUT_A].still = true;
    assert_comb(0, "line");
    start(NTSC);
    status.interlaced = false;
    assert_comb(0, "line");
    start(NTSC);
    plan.channels[INPUT_A].colour = NULL;
    assert_comb(0, "line");
    start(PAL);
    plan.burst_phase = 1 << 14; // a quarter turn leaves no colour to encode again
    assert_comb(0, "line");
    start(PAL);
    status.secam = true;
    assert_comb(0, "notch");
}

TEST(denoise_works_behind_any_comb)
{
    start(PAL);
    fake_command("set decode.comb notch");
    assert_comb(0, "notch");
    assert_true(*fake_register(REG_DECODER_A_NOTCH) && *fake_register(REG_DECODER_B_NOTCH));
    fake_command("set decode.denoise 50");
    assert_comb(FRAME_COMB_CONTROL_ENABLE | FIELD_PUT(FRAME_COMB_CONTROL_MOST_KEPT, 24), "notch");
}

static uint32_t allowance_after(const char *command)
{
    fake_command(command);
    control();
    return *fake_register(REG_FRAME_COMB_ALLOWANCE);
}

TEST(noise_counts_as_no_change_only_while_it_is_reduced)
{
    start(PAL);
    *fake_register(REG_FRAME_COMB_NOISE) = 6 * 8; // six octaves above 16
    assert_int_equal(allowance_after("set decode.denoise 100"), 256 + 1024 * 3 / 2);
    assert_int_equal(allowance_after("set decode.denoise 50"), 256 + 1024 * 3 / 4);
    assert_int_equal(allowance_after("set decode.denoise 0"), 256);
}

TEST(a_build_without_it_says_so)
{
    start(PAL);
    *fake_register(REG_SYSTEM_BLOCKS) = 0;
    assert_comb(0, "line");
    assert_non_null(strstr(fake_command("set decode.denoise 1"), "has no frame comb"));
    assert_null(strstr(fake_command("set decode.denoise 0"), "error"));
}

static double factor(uint32_t address, int which)
{
    return (int16_t)(*fake_register(address) >> 16 * which) / 4096.0;
}

TEST(its_two_matrices_undo_each_other_at_any_hue_and_gain)
{
    static const uint32_t from_codes[] = {REG_FRAME_COMB_U, REG_FRAME_COMB_V};
    for (int eighths = 2; eighths <= 32; eighths *= 2)
        for (int32_t phase = -32768; phase < 32768; phase += 5000) {
            start(NTSC);
            status.burst = NTSC->burst * eighths / 8;
            plan.burst_phase = phase;
            assert_int_equal(control(), COMBS);
            for (int row = 0; row < 2; row++)
                for (int column = 0; column < 2; column++)
                    assert_near(factor(from_codes[row], 0) * factor(REG_FRAME_COMB_CB, column) +
                                    factor(from_codes[row], 1) * factor(REG_FRAME_COMB_CR, column),
                                row == column, 0.006);
        }
}

RUN_TESTS(cmocka_unit_test(the_frame_comb_serves_whichever_input_runs_alone),
          cmocka_unit_test(it_stands_aside_where_it_has_nothing_to_do),
          cmocka_unit_test(denoise_works_behind_any_comb),
          cmocka_unit_test(noise_counts_as_no_change_only_while_it_is_reduced),
          cmocka_unit_test(a_build_without_it_says_so),
          cmocka_unit_test(its_two_matrices_undo_each_other_at_any_hue_and_gain))
