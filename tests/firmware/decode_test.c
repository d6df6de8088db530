// Links: fw/decode/decode.c
#include "core/feature.h"
#include "decode/colour_matrix.h"
#include "decode/decode.h"
#include "route/wishes.h"
#include "support/composite.h"
#include "support/fake_hardware.h"
#include "support/test.h"

static struct input_status status;

const volatile struct input_status *input_status(enum input_id input)
{
    (void)input;
    return &status;
}

enum input_id input_selected(void)
{
    return INPUT_A;
}

static void start(void)
{
    status = (struct input_status){
        .standard = PAL, .colour = true, .interlaced = true, .burst = PAL->burst};
    features_start();
    features_interrupt(EVENT_INPUT_A);
    status.locked = true;
}

// The chroma gain after a field with this burst.
static double gain_after(double burst)
{
    status.burst = (int32_t)lround(burst * PAL->burst);
    features_interrupt(EVENT_INPUT_A);
    uint32_t gain = FIELD_GET(DECODER_CB_FROM_U, *fake_register(REG_DECODER_A_CB));
    return gain / 4110.0;
}

TEST(black_and_white_become_16_and_235_in_every_system)
{
    for (int id = 0; id < STANDARD_COUNT; id++) {
        struct colour_matrix matrix = colour_matrix(&standards[id], 0, 0);
        double gain = matrix.luma_gain / 16384.0;
        assert_near((gain * standards[id].black + matrix.luma_offset) / 16, 16, 0.06);
        assert_near((gain * standards[id].white + matrix.luma_offset) / 16, 235, 0.06);
    }
}

TEST(burst_phase_turns_ntsc_and_pales_pal_all_the_way_round)
{
    struct colour_matrix plain = colour_matrix(NTSC, 0, 0);
    for (int32_t phase = -32768; phase <= 32768; phase += 256) {
        double angle = phase * M_PI / 32768;
        struct colour_matrix ntsc = colour_matrix(NTSC, 0, phase);
        assert_near(ntsc.cb_from_u, plain.cb_from_u * cos(angle), 3);
        assert_near(ntsc.cb_from_v, plain.cb_from_u * sin(angle), 3);
        assert_near(ntsc.cr_from_u, -plain.cr_from_v * sin(angle), 3);
        assert_near(ntsc.cr_from_v, plain.cr_from_v * cos(angle), 3);

        struct colour_matrix pal = colour_matrix(PAL, 0, phase);
        assert_near(pal.cb_from_u, 4110 * cos(angle), 3);
        assert_int_equal(pal.cb_from_v | pal.cr_from_u, 0);
    }
}

TEST(chroma_gain_follows_a_step_in_the_burst_at_once_and_within_limits)
{
    start();
    assert_near(gain_after(0.6), 1 / 0.6, 0.005);
    assert_near(gain_after(2), 0.5, 0.005);
    assert_near(gain_after(0.01), 6, 0.05);
    assert_near(gain_after(9), 0.25, 0.005);
}

TEST(chroma_gain_follows_a_drift_but_not_noise)
{
    start();
    for (int field = 0; field < 20; field++)
        assert_near(gain_after(field % 2 ? 1.02 : 0.98), 1, 0.006);
    for (int field = 0; field < 20; field++)
        gain_after(0.97);
    assert_near(gain_after(0.97), 1 / 0.97, 0.005);
}

TEST(a_written_register_holds_until_defaults)
{
    start();
    uint32_t proper = *fake_register(REG_DECODER_A_LUMA);
    *fake_register(REG_DECODER_A_LUMA) = 1234;
    gain_after(0.5);
    assert_int_equal(*fake_register(REG_DECODER_A_LUMA), 1234);
    features_defaults();
    assert_int_equal(*fake_register(REG_DECODER_A_LUMA), proper);
}

TEST(decoder_b_is_left_alone_where_it_is_not_built_in)
{
    start();
    frames_use(INPUT_B, FRAMES_SINGLE);
    assert_int_equal(*fake_register(REG_DECODER_B_CONTROL), 0);
    *fake_register(REG_SYSTEM_OPTIONS) = SYSTEM_OPTIONS_INPUT_B;
    features_defaults();
    assert_true(*fake_register(REG_DECODER_B_CONTROL) & DECODER_CONTROL_ENABLE);
}

TEST(only_interlaced_colour_has_a_colour_sequence)
{
    start();
    assert_int_equal(decode_colour_frames(INPUT_A), 4);
    status.interlaced = false;
    assert_int_equal(decode_colour_frames(INPUT_A), 0);
    status.interlaced = true;
    status.colour = false;
    assert_int_equal(decode_colour_frames(INPUT_A), 0);
}

RUN_TESTS(cmocka_unit_test(black_and_white_become_16_and_235_in_every_system),
          cmocka_unit_test(burst_phase_turns_ntsc_and_pales_pal_all_the_way_round),
          cmocka_unit_test(chroma_gain_follows_a_step_in_the_burst_at_once_and_within_limits),
          cmocka_unit_test(chroma_gain_follows_a_drift_but_not_noise),
          cmocka_unit_test(a_written_register_holds_until_defaults),
          cmocka_unit_test(decoder_b_is_left_alone_where_it_is_not_built_in),
          cmocka_unit_test(only_interlaced_colour_has_a_colour_sequence))
