// The block, set up by its own firmware.
// Links: fw/stereo/glasses.c
#include "core/settings.h"
#include "dut.h"
#include "route/route.h"
#include "support/composite.h"
#include "support/test.h"

enum eye { EYE_LEFT, EYE_RIGHT };

static struct dut *dut;
static const struct standard *standard;
static struct plan plan;
static int line_clocks, position; // in clocks from line 1

void reg_write(uint32_t address, uint32_t value)
{
    dut_write(dut, address, value);
}

const struct plan *route_plan(void)
{
    return &plan;
}

static int frame(void)
{
    return standard->lines * line_clocks;
}

static void tick(void)
{
    position = position + 1 < frame() ? position + 1 : 0;
    dut->line = position / line_clocks + 1;
    dut->h = position % line_clocks;
    dut->field_2 = position >= frame() / 2;
    dut_tick(dut);
}

static void run(int clocks)
{
    while (clocks--)
        tick();
}

static void set(const char *name, int value)
{
    assert_null(setting_set(setting_find(name), value));
}

static void start(const struct standard *which, enum stereo_mode how, bool swap)
{
    if (dut)
        dut_close(dut);
    dut = dut_open(1);
    standard = which;
    struct signal camera = {standard, .locked = true};
    plan_make(&plan, &(struct wishes){.show.what = SHOW_LIVE, .stereo = how, .swap = swap},
              &(struct inputs){.signals = {camera, camera}, .in_step = true});
    line_clocks = standard->line_clocks, position = 0;
    dut->is_525 = standard->lines == 525;
    dut->locked_a = dut->locked_b = true;
    dut_reset(dut);
    features_start();
}

static bool left_is_dark(void)
{
    return dut->shutter_left != dut->shutter_common;
}

static bool right_is_dark(void)
{
    return dut->shutter_right != dut->shutter_common;
}

static void assert_only_open(enum eye eye)
{
    assert_int_equal(left_is_dark(), eye == EYE_RIGHT);
    assert_int_equal(right_is_dark(), eye == EYE_LEFT);
    assert_int_equal(dut->stereo_sync, eye == EYE_LEFT);
}

static void assert_undriven_for(int clocks)
{
    for (tick(); clocks--; tick())
        assert_false(dut->shutter_common || dut->shutter_left || dut->shutter_right);
}

TEST(both_go_dark_for_the_dead_time_at_the_end_of_each_picture_plus_the_delay)
{
    static const int delays_us[] = {0, -10000, 19999, 40000};
    for (size_t i = 0; i < 2 * COUNT(delays_us); i++) {
        start(i % 2 ? NTSC : PAL, STEREO_SEQUENTIAL, false);
        set("stereo.delay", delays_us[i / 2]);
        set("stereo.dead_time", 700);
        run(frame());
        while (dut->stereo_sync)
            tick();
        while (!dut->stereo_sync)
            tick();

        // The left eye's turn comes when field 2's picture ends: in line 623, or with line 525.
        int delay_us = delays_us[i / 2];
        double wanted = (i % 2 ? 525 : 622.5) * line_clocks + 27.0 * delay_us;
        assert_near(remainder(position - wanted, frame()), 0, 8);
        int dark = 0;
        for (tick(); left_is_dark() && right_is_dark(); tick())
            dark++;
        assert_near(dark, 700 * 27, 2);
        assert_only_open(EYE_LEFT);
    }
}

TEST(the_drive_averages_to_zero_at_any_frequency_and_field_rate)
{
    static const struct {
        int hz, line_error;
    } cases[] = {{100, 0}, {105, 0}, {120, 0}, {275, 34}, {500, -34}, {2000, 34}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        start(i == 1 || i == 2 ? NTSC : PAL, STEREO_PLAYBACK, false);
        line_clocks += cases[i].line_error;
        set("stereo.drive", cases[i].hz);
        run(frame() * 6 / 5);

        double left = 0, right = 0, rises = 0;
        for (int clock = 0; clock < 4 * frame(); clock++) {
            bool before = dut->shutter_common;
            tick();
            rises += dut->shutter_common && !before;
            left += dut->shutter_left - dut->shutter_common;
            right += dut->shutter_right - dut->shutter_common;
        }
        assert_near(left / 4 / frame(), 0, 1e-5);
        assert_near(right / 4 / frame(), 0, 1e-5);
        assert_near(rises * 27e6 / 4 / frame(), cases[i].hz, 0.075 * cases[i].hz);
    }
}

TEST(the_eyes_are_right_after_a_field_that_comes_twice)
{
    start(PAL, STEREO_PLAYBACK, false);
    run(frame() * 3 / 2 - line_clocks);
    position = 0; // field 1 again
    run(frame() * 3 / 4);
    assert_only_open(EYE_RIGHT);
    run(frame() / 2);
    assert_only_open(EYE_LEFT);
}

TEST(swap_reverses_the_shutters_in_playback_only)
{
    start(NTSC, STEREO_PLAYBACK, true);
    run(frame() * 5 / 4);
    assert_only_open(EYE_RIGHT);
    start(NTSC, STEREO_SEQUENTIAL, true);
    run(frame() * 5 / 4);
    assert_only_open(EYE_LEFT);
}

TEST(the_cells_rest_without_lock_in_reset_and_when_off_with_no_help_from_firmware)
{
    start(PAL, STEREO_SEQUENTIAL, false);
    run(frame());
    assert_true(right_is_dark());
    dut->locked_b = false;
    assert_undriven_for(frame());
    dut->locked_b = true;
    run(frame());
    assert_true(right_is_dark());
    dut->reset = true;
    assert_undriven_for(1000);

    start(PAL, STEREO_OFF, false);
    assert_undriven_for(frame());
}

TEST(they_follow_the_doubled_fields_of_hdmi_and_still_average_to_zero)
{
    start(PAL, STEREO_SEQUENTIAL, false);
    plan.glasses.doubled = true;
    dut->doubled = 1;
    set("stereo.drive", 100);
    int sums[2] = {0}, flips = 0;
    for (int field = 0; field < 2 + 16; field++) {
        dut->doubled_second = field % 2;
        for (int clock = 0; clock < frame() / 4; clock++) {
            bool was = dut->shutter_common;
            dut->doubled_ended = clock == 0;
            tick();
            if (clock == 26900)
                assert_true(left_is_dark() && right_is_dark());
            if (clock == 27100)
                assert_only_open(field % 2 ? EYE_LEFT : EYE_RIGHT);
            if (field >= 2) {
                sums[EYE_LEFT] += dut->shutter_left - dut->shutter_common;
                sums[EYE_RIGHT] += dut->shutter_right - dut->shutter_common;
                flips += dut->shutter_common != was;
            }
        }
    }
    assert_near(sums[EYE_LEFT], 0, 2);
    assert_near(sums[EYE_RIGHT], 0, 2);
    assert_near(flips / 2.0 / 0.16, 100, 7.5);
}

RUN_TESTS(
    cmocka_unit_test(they_follow_the_doubled_fields_of_hdmi_and_still_average_to_zero),
    cmocka_unit_test(both_go_dark_for_the_dead_time_at_the_end_of_each_picture_plus_the_delay),
    cmocka_unit_test(the_drive_averages_to_zero_at_any_frequency_and_field_rate),
    cmocka_unit_test(the_eyes_are_right_after_a_field_that_comes_twice),
    cmocka_unit_test(swap_reverses_the_shutters_in_playback_only),
    cmocka_unit_test(the_cells_rest_without_lock_in_reset_and_when_off_with_no_help_from_firmware))
