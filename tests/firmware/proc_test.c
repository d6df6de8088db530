// How the proc.* settings and the state of the inputs become the output's registers.
// Links: fw/output/proc.c fw/core/commands_settings.c
#include "core/feature.h"
#include "fake_inputs.h"
#include "route/plan.h"
#include "support/composite.h"
#include "support/fake_hardware.h"
#include "support/test.h"

static void start(void)
{
    inputs[INPUT_A] = locked(PAL, true);
    inputs[INPUT_B] = (struct input_status){.standard = PAL};
    selected = INPUT_A;
    wishes.stereo = STEREO_OFF;
    *fake_register(REG_SYSTEM_OPTIONS) = SYSTEM_OPTIONS_INPUT_B;
    features_defaults();
}

static void command(const char *line)
{
    assert_string_equal(fake_command(line), "");
    features_poll();
}

static uint32_t control(uint32_t field)
{
    features_interrupt(EVENT_TICK);
    return FIELD_GET(field, *fake_register(REG_OUTPUT_CONTROL));
}

TEST(the_direct_path_follows_its_input_while_that_is_locked)
{
    start();
    assert_int_equal(control(GENERATOR_CONTROL_TIMING), TIMING_A);

    inputs[INPUT_B] = locked(NTSC, true);
    inputs[INPUT_B].interlaced = false;
    inputs[INPUT_B].lines = 263;
    selected = INPUT_B;
    assert_int_equal(control(GENERATOR_CONTROL_TIMING), TIMING_B);
    assert_int_equal(control(GENERATOR_CONTROL_LAST_LINE), 263);
    assert_true(control(GENERATOR_CONTROL_FIELD_1_B) && control(GENERATOR_CONTROL_FIELD_2_B));

    inputs[INPUT_B].locked = false;
    assert_int_equal(control(GENERATOR_CONTROL_TIMING), TIMING_CRYSTAL);
    assert_int_equal(control(GENERATOR_CONTROL_LAST_LINE), 525);
}

TEST(two_cameras_are_timed_by_a_whichever_eye_it_has)
{
    start();
    inputs[INPUT_B] = locked(PAL, true);
    wishes.stereo = STEREO_SEQUENTIAL;
    wishes.swap = true;
    assert_int_equal(control(GENERATOR_CONTROL_TIMING), TIMING_A);
    assert_true(control(GENERATOR_CONTROL_FIELD_1_B) && !control(GENERATOR_CONTROL_FIELD_2_B));
}

TEST(genlock_takes_only_a_fit_reference_and_says_why_not)
{
    struct input_status progressive = locked(PAL, true);
    progressive.interlaced = false;
    const struct {
        struct input_status b;
        const char *timing;
    } cases[] = {
        {locked(PAL, true), "\"b\""},
        {locked(&standards[STANDARD_PAL_N], false), "\"b\""},
        {locked(&standards[STANDARD_PAL_N], true), "\"mismatch\""},
        {locked(NTSC, false), "\"mismatch\""},
        {progressive, "\"mismatch\""},
        {{.standard = PAL}, "\"no-reference\""},
    };
    start();
    command("set proc.path tbc");
    assert_string_equal(fake_command("get status.timing"), "\"internal\"");
    assert_true(control(GENERATOR_CONTROL_TIED));

    command("set proc.reference b");
    *fake_register(REG_OUTPUT_STATUS) = FIELD_PUT(GENERATOR_STATUS_LOCKED_TO, TIMING_B);
    for (size_t i = 0; i < COUNT(cases); i++) {
        inputs[INPUT_B] = cases[i].b;
        assert_int_equal(control(GENERATOR_CONTROL_TIMING), i < 2 ? TIMING_B : TIMING_CRYSTAL);
        assert_false(control(GENERATOR_CONTROL_TIED));
        assert_string_equal(fake_command("get status.timing"), cases[i].timing);
        assert_string_equal(fake_command("get status.genlock"), i < 2 ? "true" : "false");
    }
}

TEST(only_live_video_passes_its_data_lines_and_test_lines_wait_for_their_table)
{
    start();
    assert_int_equal(control(GENERATOR_CONTROL_VBI), PROC_VBI_PASS);
    wish_to_show(SHOW_BARS, NULL);
    assert_int_equal(control(GENERATOR_CONTROL_VBI), PROC_VBI_BLANK);
    command("set proc.vbi insert");
    assert_int_equal(control(GENERATOR_CONTROL_VBI), PROC_VBI_INSERT);

    inputs[INPUT_A] = locked(NTSC, true);
    assert_int_equal(control(GENERATOR_CONTROL_VBI), PROC_VBI_BLANK);
    features_poll();
    assert_int_equal(control(GENERATOR_CONTROL_VBI), PROC_VBI_INSERT);
}

TEST(a_written_register_holds_until_its_setting_or_the_defaults_are_set)
{
    start();
    *fake_register(REG_OUTPUT_AMPLITUDE) = *fake_register(REG_LEVELS_B_GAIN) = 7;
    inputs[INPUT_A].locked = false;
    features_interrupt(EVENT_INPUT_A);
    command("set proc.sync 350");
    assert_int_equal(*fake_register(REG_LEVELS_B_GAIN), 7);
    assert_int_equal(*fake_register(REG_OUTPUT_AMPLITUDE), 2048 | 878 << 16);

    *fake_register(REG_LEVELS_A_HOLD) = *fake_register(REG_OUTPUT_HOLD) = 1;
    features_defaults();
    assert_int_equal(*fake_register(REG_LEVELS_B_GAIN), 4096 | 4096 << 16);
    assert_int_equal(*fake_register(REG_LEVELS_A_HOLD) | *fake_register(REG_OUTPUT_HOLD), 0);
}

TEST(a_build_without_input_b_leaves_its_registers_alone_and_refuses_genlock)
{
    start();
    *fake_register(REG_SYSTEM_OPTIONS) = *fake_register(REG_LEVELS_B_GAIN) = 0;
    command("set proc.gain 50");
    assert_int_equal(*fake_register(REG_LEVELS_A_GAIN), 2048 | 2048 << 16);
    assert_int_equal(*fake_register(REG_LEVELS_B_GAIN), 0);
    assert_contains(fake_command("set proc.reference b"), "no input B");
}

RUN_TESTS(
    cmocka_unit_test(the_direct_path_follows_its_input_while_that_is_locked),
    cmocka_unit_test(two_cameras_are_timed_by_a_whichever_eye_it_has),
    cmocka_unit_test(genlock_takes_only_a_fit_reference_and_says_why_not),
    cmocka_unit_test(only_live_video_passes_its_data_lines_and_test_lines_wait_for_their_table),
    cmocka_unit_test(a_written_register_holds_until_its_setting_or_the_defaults_are_set),
    cmocka_unit_test(a_build_without_input_b_leaves_its_registers_alone_and_refuses_genlock))
