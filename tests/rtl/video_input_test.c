// The input front end with its firmware. VERDICTS=1 prints the figures that the tests judge.
// Links: fw/input/input.c fw/core/commands_settings.c
#include "core/reply.h"
#include "rtl/input_rig.h"
#include "support/product.h"

#include "rtl/input_faults.h"
#include "rtl/input_gear.h"
#include "rtl/input_limits.h"
#include "rtl/input_secam.h"

TEST(every_system_is_found_within_50_ms_and_followed_exactly)
{
    for (const struct standard *sent = standards; sent < standards + STANDARD_BURST_COUNT; sent++) {
        if (sent == &standards[STANDARD_NTSC_J])
            continue;
        size_t first = 100003 * (size_t)(sent - standards);
        struct composite signal = composite_cut(rig_bars(sent, 2), first, (size_t)54 * MS);
        rig_start(signal);
        assert_null(input_wait_lock(INPUT_A, 50));
        rig_play();
        struct verdict verdict = rig_judge((struct truth){sent, .origin = -(double)first});
        assert_string_equal(rig_status()->standard->name, sent->name);
        assert_near(rig_status()->burst, sent->burst, sent->burst * 0.01);
        assert_between(verdict.lines, 100, 500);
        assert_int_equal(verdict.misnumbered + verdict.wrong_switch + verdict.colourless, 0);
        assert_between(verdict.worst_flywheel, 0, 0.05);
        assert_between(verdict.worst_zero_h, 0, 0.05);
        assert_between(verdict.worst_phase, 0, 0.15);
        assert_between(verdict.worst_white_mv, 0, 700 * 0.0025);
        assert_between(verdict.worst_black_mv, 0, 0.5);
    }
}

TEST(a_replayed_frame_costs_neither_lock_nor_a_line_of_colour)
{
    for (const struct standard *sent = PAL; sent <= NTSC; sent++) {
        rig_start(rig_bars(sent, 1));
        rig.loop = true;
        long origin = 2 * (long)frame_clocks(sent);
        rig_run_to(origin + 5L * MS);
        struct verdict verdict = rig_judge((struct truth){sent, (double)origin, .from = origin});
        assert_int_equal(rig_status()->breaks, 0);
        assert_between(verdict.lines, 70, 100);
        assert_int_equal(verdict.wrong_switch + verdict.colourless, 0);
        assert_between(verdict.worst_phase, 0, 1);
    }
}

TEST(colour_goes_off_within_32_lines_of_the_burst_and_comes_back_with_it)
{
    struct composite signal = rig_bars(PAL, 3.1);
    for (int line = 700; line < 1400; line++)
        rig_fill(signal, line * 1728 + 140, 90, 0);
    rig_start(signal);
    rig_run_to(1300L * 1728);
    assert_true(rig.log[695].present);
    assert_false(rig.log[733].present);
    assert_false(rig_status()->colour);
    rig_play();
    assert_true(rig_status()->colour && rig.dut->present);
    assert_int_equal(rig_status()->breaks, 0);
}

TEST(noise_in_place_of_a_burst_is_not_colour)
{
    struct encoding grey = {NTSC, .frames = 2, .no_colour = true};
    rig_start(composite_add_noise(composite_encode(grey), 20, 2));
    rig_play();
    assert_true(rig_status()->locked);
    assert_ptr_equal(rig_status()->standard, NTSC);
    for (int i = 0; i < rig.lines; i++)
        assert_false(rig.log[i].present);
}

TEST(lock_falls_within_3_ms_of_the_sync_with_the_firmware_hung)
{
    rig_start(rig_bars(NTSC, 1.2));
    rig_play();
    assert_true(rig.dut->locked);
    rig.hung = true;
    rig_run_to((long)rig.signal.count + 3L * MS);
    assert_false(rig.dut->locked);

    // With no signal the fields go on, in the last standard.
    rig.hung = false;
    assert_null(input_wait_fields(1));
    long start = rig.clock;
    assert_null(input_wait_fields(2));
    assert_near(rig.clock - start, frame_clocks(NTSC), 2000);
    assert_string_equal(fake_command("get status.standard"), "\"ntsc\"");
    assert_string_equal(fake_command("get status.lock_losses"), "1");
}

TEST(a_set_standard_is_kept_or_its_mismatch_is_named)
{
    rig_start(rig_bars(NTSC, 2));
    rig.loop = true;
    fake_command("set input.standard pal");
    assert_contains(input_wait_lock(INPUT_A, 45), "525 lines, but input.standard is pal");
    fake_command("set input.standard ntsc-j");
    assert_null(input_wait_lock(INPUT_A, 50));
    assert_string_equal(fake_command("get status.standard"), "\"ntsc-j\"");
    assert_true(rig_status()->colour);
    fake_command("set input.standard auto");
    assert_null(input_wait_lock(INPUT_A, 50));
    assert_string_equal(fake_command("get status.standard"), "\"ntsc\"");
    assert_string_equal(fake_command("get status.lock_losses"), "0");
}

TEST(without_agc_the_gain_is_unity)
{
    rig_start(composite_scale(rig_bars(NTSC, 1.3), 0.5, 0));
    fake_command("set input.agc off");
    rig_play();
    assert_near(rig_judge((struct truth){.standard = NTSC}).white_mv, -714.3 / 2, 1);
}

TEST(a_failure_to_lock_says_what_was_seen_and_names_the_cure)
{
    enum { WAIT_MS = 30 };
    const struct {
        struct composite signal;
        const char *seen, *cure;
    } cases[] = {
        {composite_silence(1), "no signal", "--scale"},
        {composite_add_noise(composite_silence((size_t)WAIT_MS * MS), 17, 1), "no sync",
         "--format"},
        {composite_scale(rig_bars(PAL, 1), 1 / 64.0, 0), "too small, 15 mV", "--scale"},
        {composite_scale(rig_bars(PAL, 1), 1, -1.2), "clipped", "--scale"},
        {composite_resample(rig_bars(PAL, 0.6), 40e6), "at 105", "--rate"},
        {composite_resample(rig_bars(NTSC, 1), 315e6 / 11), "at 148", "--rate"},
        {composite_resample(rig_bars(PAL, 1.5), 13.5e6), "at 312", "--rate"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        rig_start(cases[i].signal);
        const char *error = input_wait_lock(INPUT_A, WAIT_MS);
        assert_non_null(error);
        assert_contains(error, cases[i].seen);
        assert_contains(error, cases[i].cure);
    }
}

// Stretches of noise, of flat levels, of square waves and of video, at any level.
static struct composite anything(uint64_t *seed, size_t count)
{
    struct composite signal = rig_bars(random_bits(seed) % 2 ? PAL : NTSC, 2);
    for (size_t n = 0; n < count;) {
        uint32_t kind = random_bits(seed) % 4, period = 2 + random_bits(seed) % 3000;
        double gain = 3 * random_normal(seed), offset = 0.5 * random_normal(seed);
        for (size_t end = n + random_bits(seed) % (6 * MS); n < end && n < count; n++) {
            double shapes[] = {random_uniform(seed), 0, n % period * 13 < period, signal.volts[n]};
            signal.volts[n] = (float)(gain * shapes[kind] + offset);
        }
    }
    return composite_cut(signal, 0, count);
}

TEST(any_signal_and_any_register_writes_end_in_lock_after_defaults)
{
    const char *first = getenv("SEED");
    for (uint64_t round = 0; round < 4; round++) {
        uint64_t seed = (first ? strtoull(first, NULL, 0) : 0) + round;
        const struct standard *sent = seed % 2 ? NTSC : PAL;
        size_t chaos = (size_t)40 * MS;
        rig_start(composite_join(anything(&seed, chaos), rig_bars(sent, sent == PAL ? 1.8 : 2.1)));
        while (rig.clock < (long)chaos) {
            for (int i = 0; i < 3; i++)
                reg_write(PAGE_INPUT_A + 4 * (random_bits(&seed) % 6), random_bits(&seed));
            rig_run_ms(random_bits(&seed) % 5);
        }
        fake_command("defaults");
        rig_play();
        struct verdict verdict =
            rig_judge((struct truth){sent, (double)chaos, .from = rig.clock - 4L * MS});
        assert_between(verdict.lines, 55, 70);
        assert_int_equal(verdict.misnumbered + verdict.wrong_switch + verdict.colourless, 0);
        assert_between(verdict.worst_phase, 0, 0.5);
        assert_between(verdict.worst_white_mv, 0, 2);
    }
}

RUN_TESTS(cmocka_unit_test(every_system_is_found_within_50_ms_and_followed_exactly),
          cmocka_unit_test(a_replayed_frame_costs_neither_lock_nor_a_line_of_colour),
          cmocka_unit_test(colour_goes_off_within_32_lines_of_the_burst_and_comes_back_with_it),
          cmocka_unit_test(noise_in_place_of_a_burst_is_not_colour),
          cmocka_unit_test(lock_falls_within_3_ms_of_the_sync_with_the_firmware_hung),
          cmocka_unit_test(a_set_standard_is_kept_or_its_mismatch_is_named),
          cmocka_unit_test(without_agc_the_gain_is_unity),
          cmocka_unit_test(a_failure_to_lock_says_what_was_seen_and_names_the_cure),
          cmocka_unit_test(any_signal_and_any_register_writes_end_in_lock_after_defaults),
          cmocka_unit_test(noise_20_db_down_leaves_lock_levels_and_hue),
          cmocka_unit_test(a_quarter_of_the_level_on_a_large_offset_is_restored),
          cmocka_unit_test(sync_crushed_to_40_percent_brings_white_to_100_percent),
          cmocka_unit_test(a_clipped_input_locks_and_each_clipped_sample_is_counted),
          cmocka_unit_test(flashes_through_a_small_capacitor_move_neither_sync_nor_black),
          cmocka_unit_test(mains_hum_is_cut_by_36_db),
          cmocka_unit_test(a_line_rate_2_percent_off_keeps_its_standard_and_its_hue),
          cmocka_unit_test(a_source_200_ppm_off_keeps_its_hue),
          cmocka_unit_test(false_sync_and_over_white_pulses_move_neither_count_nor_gain),
          cmocka_unit_test(a_tape_keeps_edges_upright_and_hue_steady_across_a_10_us_head_switch),
          cmocka_unit_test(a_noisy_tape_is_still_placed_by_each_line_s_own_sync),
          cmocka_unit_test(consoles_lock_as_progressive_with_their_own_counts_and_lengths),
          cmocka_unit_test(one_long_field_pulse_without_serrations_will_do),
          cmocka_unit_test(dropouts_across_sync_burst_and_field_sync_are_ridden),
          cmocka_unit_test(a_field_that_comes_twice_is_numbered_twice_without_loss_of_lock),
          cmocka_unit_test(each_cut_counts_once_and_lock_returns_unaided),
          cmocka_unit_test(an_inverted_signal_is_named_and_its_cure_works),
          cmocka_unit_test(secam_is_found_and_its_lines_are_told_apart_in_noise_and_from_tape),
          cmocka_unit_test(secam_holds_well_inside_its_limit_of_noise),
          cmocka_unit_test(the_oscillator_follows_secam_that_is_played_off_speed),
          cmocka_unit_test(nothing_else_is_ever_taken_for_secam),
          cmocka_unit_test(secam_comes_and_goes_without_a_loss_of_lock),
          cmocka_unit_test(secam_that_is_not_decoded_is_grey_and_says_why),
          cmocka_unit_test(line_syncs_of_3_to_10_us_give_true_timing_and_levels),
          cmocka_unit_test(a_field_sync_of_20_lines_will_do_with_any_gaps),
          cmocka_unit_test(white_that_runs_up_to_sync_is_white),
          cmocka_unit_test(a_late_or_short_burst_is_measured_at_its_true_height),
          cmocka_unit_test(colour_stripes_move_neither_hue_nor_saturation),
          cmocka_unit_test(a_sound_carrier_is_no_burst_and_hides_none),
          cmocka_unit_test(lost_samples_twitch_the_picture_for_8_lines_and_its_framing_for_a_field),
          cmocka_unit_test(a_console_may_change_its_count_of_lines_without_losing_lock),
          cmocka_unit_test(a_deck_in_search_holds_lock_and_its_fields_keep_the_standard_numbers),
          cmocka_unit_test(lock_holds_well_inside_the_measured_limits))
