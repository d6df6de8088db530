// `measure` on hacktv's test lines with faults of known size.
// Links: fw/measure/measure.c fw/core/commands_settings.c
#include "measure_rig.h"
#include "support/distort.h"

static const struct standard *const systems[] = {PAL, NTSC};

static void play_test_lines(const struct standard *standard)
{
    static struct composite kept[STANDARD_COUNT];
    struct composite *original = &kept[standard - standards];
    if (!original->volts)
        *original = composite_hacktv(standard, standard->colour_frames, "--vits");
    struct composite copy = composite_silence(original->count);
    memcpy(copy.volts, original->volts, copy.count * sizeof *copy.volts);
    fake_play(copy, standard);
}

static double subcarrier_hz(const struct standard *standard)
{
    return 27e6 * standard->subcarrier_turns / standard->subcarrier_clocks;
}

static void check_faultless(const struct standard *standard, double gain)
{
    check("sync_mv", gain * mv(standard->sync), 0.5);
    check("bar_mv", gain * mv(standard->white), 0.5);
    check("burst_mv", gain * mv(standard->burst), 1);
    check("line_us", standard->line_clocks / 27.0 / fake.speed, 0.0002);
    check("sync_us", 4.7 / fake.speed, 0.02);
    check("subcarrier_hz", subcarrier_hz(standard) * fake.speed, 0.5);
    check("tilt_pct", 0, 0.15);
    check("pulse_bar_pct", 100, 0.35);
    check("k2t_pct", 0, 0.2);
    check("chroma_gain_pct", 100, 0.5);
    check("chroma_delay_ns", 0, 2.5);
    check("nonlinearity_pct", 0, 0.3);
    check("diff_gain_pct", 0, 0.25);
    check("diff_phase_deg", 0, 0.15);
    for (size_t i = 0; i < 6; i++)
        check_item("multiburst_db", i, 0, 0.1);
    assert_true(json_is_false(json_object_get(figures, "clipped")));
}

TEST(a_clean_signal_reads_clean_at_any_level_and_offset)
{
    for (size_t i = 0; i < COUNT(systems); i++) {
        for (unsigned seed = 1; seed <= 4; seed++) {
            double gain = 0.7 + 0.08 * seed;
            play_test_lines(systems[i]);
            composite_scale(fake.signal, gain, -0.1 * seed);
            fake_noise(66, seed);
            measure();
            check_faultless(systems[i], gain);
            check("snr_db", 66 + 20 * log10(mv(systems[i]->white) / 700), 0.5);
            assert_between(fake.now / 27e6, 0.1, 0.46);
        }
    }
}

TEST(sampling_need_not_be_locked_to_the_lines)
{
    static const double ppm[] = {-180, 37, 100};
    for (size_t i = 0; i < COUNT(systems) * COUNT(ppm); i++) {
        play_test_lines(systems[i % 2]);
        fake.speed = 1 + ppm[i / 2] * 1e-6;
        measure();
        check_faultless(systems[i % 2], 1);
    }
}

TEST(chroma_gain_delay_and_multiburst_follow_a_filter)
{
    static const double faults[][2] = {{0.85, 60}, {0.7, -100}, {1.1, 20}};
    for (size_t i = 0; i < COUNT(systems) * COUNT(faults); i++) {
        const double *fault = faults[i / 2];
        play_test_lines(systems[i % 2]);
        distort_chroma(fake.signal, systems[i % 2], fault[0], fault[1]);
        measure();
        check("chroma_gain_pct", 100 * fault[0], 0.5);
        check("chroma_delay_ns", fault[1], 3);
        for (size_t k = 0; k < 6; k++)
            check_item("multiburst_db", k, k < 3 ? 0 : 20 * log10(fault[0]), 0.15);
    }
}

TEST(differential_gain_phase_and_nonlinearity_follow_a_bent_transfer)
{
    static const double faults[][2] = {{0.06, 4}, {0.02, -1}, {0.1, 10}};
    for (size_t i = 0; i < COUNT(systems) * COUNT(faults); i++) {
        double bend = faults[i / 2][0], twist = faults[i / 2][1], top = i % 2 ? 0.9 / 1.4 : 0.7;
        play_test_lines(systems[i % 2]);
        distort_transfer(fake.signal, systems[i % 2], bend, twist);
        measure();
        check("diff_gain_pct", 200 * bend * top, 0.2);
        check("diff_phase_deg", fabs(twist) * top, 0.15);
        check("nonlinearity_pct", 160 * bend * top / (1 + 1.8 * bend * top), 0.2);
    }
}

TEST(an_echo_and_a_sloping_bar_read_at_their_size)
{
    static const double faults[][2] = {{4, 2}, {8, 1}, {-2, -5}};
    for (size_t i = 0; i < COUNT(systems) * COUNT(faults); i++) {
        double echo = faults[i / 2][0], tilt = faults[i / 2][1];
        play_test_lines(systems[i % 2]);
        distort_echo(fake.signal, systems[i % 2], echo / 100, i % 2 ? 27 : 22);
        measure();
        check("pulse_bar_pct", 100 / (1 + echo / 100), 0.35);
        check("k2t_pct", fabs(echo), 0.3);

        play_test_lines(systems[i % 2]);
        distort_tilt(fake.signal, systems[i % 2], tilt / 100);
        measure();
        check("tilt_pct", fabs(tilt), 0.15);
    }
}

TEST(the_k_mask_allows_twice_as_much_at_half_the_distance)
{
    play_test_lines(PAL);
    distort_echo(fake.signal, PAL, 0.06, -11);
    measure();
    check("k2t_pct", 3.1, 0.3);
}

TEST(test_lines_are_found_anywhere_in_the_field_blanking)
{
    play_test_lines(PAL);
    distort_swap_lines(fake.signal, PAL, 17, 335);
    distort_swap_lines(fake.signal, PAL, 18, 320);
    distort_swap_lines(fake.signal, PAL, 330, 328);
    measure();
    check_faultless(PAL, 1);

    play_test_lines(NTSC);
    distort_swap_lines(fake.signal, NTSC, 17, 283);
    distort_swap_lines(fake.signal, NTSC, 280, 10);
    measure();
    check_faultless(NTSC, 1);
}

// As some broadcast generators make it: treads of 2.8 µs, and no subcarrier after 60 µs.
TEST(a_staircase_with_narrow_treads_reads_clean)
{
    play_test_lines(NTSC);
    for (size_t frame = 0; frame < fake.signal.count; frame += frame_clocks(NTSC)) {
        for (int i = US(42); i < US(61); i++) {
            double luma = 0.18 / 1.4 * fmin(5, fmax(0, floor((i / 27.0 - 46) / 2.8) + 1));
            double chroma = i < US(59.8) ? sin(2 * M_PI * 35 / 264 * i) / 7 : 0;
            fake.signal.volts[frame + 16L * 1716 + i] = (float)(luma + chroma);
        }
    }
    measure();
    check_faultless(NTSC, 1);
}

TEST(a_figure_without_its_test_line_is_null)
{
    play_test_lines(PAL);
    distort_swap_lines(fake.signal, PAL, 17, 100);
    distort_swap_lines(fake.signal, PAL, 18, 101);
    distort_swap_lines(fake.signal, PAL, 331, 102);
    measure();
    assert_true(is_null("chroma_gain_pct") && is_null("multiburst_db"));
    check("bar_mv", 700, 0.5);
    check("diff_gain_pct", 0, 0.25);

    play_test_lines(PAL);
    distort_swap_lines(fake.signal, PAL, 330, 100);
    measure();
    assert_true(is_null("diff_gain_pct") && is_null("diff_phase_deg"));
    check("nonlinearity_pct", 0, 0.3);

    play_test_lines(NTSC);
    distort_chroma(fake.signal, NTSC, 0, 0);
    measure();
    assert_true(is_null("diff_phase_deg") && is_null("chroma_delay_ns"));
}

TEST(without_line_17_the_chroma_gain_comes_from_line_331_and_not_from_a_grey_line)
{
    static const double gains[] = {0.7, 1.1, 0};
    for (size_t i = 0; i < COUNT(gains); i++) {
        play_test_lines(PAL);
        distort_swap_lines(fake.signal, PAL, 17, 100);
        distort_chroma(fake.signal, PAL, gains[i], 0);
        fake_noise(66, 1);
        measure();
        if (gains[i] > 0)
            check("chroma_gain_pct", 100 * gains[i], 0.5);
        else
            assert_true(is_null("chroma_gain_pct"));
        assert_true(is_null("chroma_delay_ns"));
    }
}

TEST(a_frame_in_which_a_line_carries_something_else_is_left_out)
{
    play_test_lines(PAL);
    struct composite third = {fake.signal.volts + 2 * frame_clocks(PAL), frame_clocks(PAL)};
    distort_swap_lines(third, PAL, 17, 22);
    distort_swap_lines(third, PAL, 330, 335);
    measure();
    check("bar_mv", 700, 0.5);
    check("diff_gain_pct", 0, 0.25);
    check("snr_db", 66, 0.8);
}

TEST(a_noisy_grey_signal_gives_its_noise_and_no_colour_figures)
{
    fake_play(composite_encode((struct encoding){PAL, 1, .no_colour = true}), PAL);
    for (int db = 25; db <= 70; db += 15) {
        fake_noise(db, (unsigned)db);
        measure();
        check("snr_db", db, 0.5);
        assert_true(is_null("burst_mv") && is_null("subcarrier_hz") && is_null("bar_mv"));
    }
}

TEST(a_noisy_signal_is_read_for_longer_but_under_a_second)
{
    play_test_lines(PAL);
    fake_noise(45, 1);
    measure();
    assert_between(fake.now / 27e6, 0.6, 0.8);
    assert_between(json_number_value(json_object_get(figures, "diff_phase_deg")), 0, 0.8);
}

static double jitter_ns;

// Evenly spread, so that its rms over any field is known.
static double jitter(double clock)
{
    double spread = fmod(floor((clock + 20) / 1728) * 0.6180339887, 1) - 0.5;
    return spread * sqrt(12) * jitter_ns * 0.027;
}

TEST(jitter_is_the_rms_distance_from_a_steady_line_rate)
{
    static const double sizes[] = {0, 20, 200};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        jitter_ns = sizes[i];
        fake_play(composite_encode((struct encoding){PAL, 1, .delay = jitter}), PAL);
        fake.speed = 1.0001;
        measure();
        check("jitter_ns", jitter_ns, 1 + jitter_ns / 100);
        check("line_us", 64 / fake.speed, 0.0002);
    }
}

TEST(picture_that_runs_into_the_front_porch_is_not_jitter)
{
    play_test_lines(PAL);
    for (size_t line = 2; line < fake.signal.count / 1728; line += 2)
        for (int i = US(1); i < US(2); i++)
            fake.signal.volts[line * 1728 - i] = 0.7F;
    measure();
    check("jitter_ns", 0, 1);
}

TEST(a_jump_in_burst_phase_does_not_move_the_subcarrier)
{
    play_test_lines(NTSC);
    for (int line = 150; line < 250; line++) // half a turn, and back
        for (int field = 0; field < 4; field++)
            for (int i = 135; i < 220; i++)
                fake.signal.volts[(field * 525 / 2 + line) * 1716 + i] *= -1;
    measure();
    check("subcarrier_hz", subcarrier_hz(NTSC), 0.5);
}

TEST(a_subcarrier_that_is_line_rates_off_is_measured_truly_or_not_at_all)
{
    static const double line_rates[] = {1, -3, 0.5, 0.75};
    for (size_t i = 0; i < COUNT(line_rates); i++) {
        const struct standard *standard = i % 2 ? NTSC : PAL;
        struct standard sent = *standard;
        sent.subcarrier_clocks = 4 * (int)frame_clocks(standard);
        double hz = subcarrier_hz(standard) + line_rates[i] * 27e6 / standard->line_clocks;
        sent.subcarrier_turns = (int)lround(hz / 27e6 * sent.subcarrier_clocks);
        fake_play(composite_encode((struct encoding){&sent, .frames = 1}), standard);
        measure();
        check("burst_mv", mv(standard->burst), 1);
        if (i < 3)
            check("subcarrier_hz", subcarrier_hz(&sent), 0.5);
        else
            assert_true(is_null("subcarrier_hz"));
    }
}

TEST(a_progressive_source_is_measured_in_every_field)
{
    fake_play(composite_encode((struct encoding){NTSC, 4, .progressive_lines = 262}), NTSC);
    fake.status.interlaced = false;
    fake.status.lines = 262;
    measure();
    check("sync_mv", mv(NTSC->sync), 0.5);
    check("line_us", 1716 / 27.0, 0.0002);
    check("snr_db", 66.2, 0.8);
    assert_between(fake.now / 27e6, 0.05, 0.3);
}

TEST(clipping_is_flagged)
{
    play_test_lines(PAL);
    composite_scale(fake.signal, 1, 0.2);
    measure();
    assert_string_equal(fake_command("get measure.clipped"), "true");
}

TEST(a_measurement_that_loses_lock_leaves_no_figures)
{
    play_test_lines(PAL);
    measure();
    assert_near(strtod(fake_command("get measure.bar_mv"), NULL), 700, 0.5);
    fake.break_at = fake.recordings + 6;
    assert_contains(fake_command("measure"), "lock was lost");
    assert_contains(fake_command("get measure.bar_mv"), "run measure first");
}

TEST(a_line_that_the_signal_lacks_is_refused)
{
    play_test_lines(NTSC);
    assert_string_equal(fake_command("set line.number 525"), "");
    assert_contains(fake_command("set line.number 526"), "1 to 525");
    assert_int_equal(*fake_register(REG_LINE_TRIGGER), 525);
}

RUN_TESTS(
    cmocka_unit_test(a_clean_signal_reads_clean_at_any_level_and_offset),
    cmocka_unit_test(sampling_need_not_be_locked_to_the_lines),
    cmocka_unit_test(chroma_gain_delay_and_multiburst_follow_a_filter),
    cmocka_unit_test(differential_gain_phase_and_nonlinearity_follow_a_bent_transfer),
    cmocka_unit_test(an_echo_and_a_sloping_bar_read_at_their_size),
    cmocka_unit_test(the_k_mask_allows_twice_as_much_at_half_the_distance),
    cmocka_unit_test(test_lines_are_found_anywhere_in_the_field_blanking),
    cmocka_unit_test(a_staircase_with_narrow_treads_reads_clean),
    cmocka_unit_test(a_figure_without_its_test_line_is_null),
    cmocka_unit_test(without_line_17_the_chroma_gain_comes_from_line_331_and_not_from_a_grey_line),
    cmocka_unit_test(a_frame_in_which_a_line_carries_something_else_is_left_out),
    cmocka_unit_test(a_noisy_grey_signal_gives_its_noise_and_no_colour_figures),
    cmocka_unit_test(a_noisy_signal_is_read_for_longer_but_under_a_second),
    cmocka_unit_test(jitter_is_the_rms_distance_from_a_steady_line_rate),
    cmocka_unit_test(picture_that_runs_into_the_front_porch_is_not_jitter),
    cmocka_unit_test(a_jump_in_burst_phase_does_not_move_the_subcarrier),
    cmocka_unit_test(a_subcarrier_that_is_line_rates_off_is_measured_truly_or_not_at_all),
    cmocka_unit_test(a_progressive_source_is_measured_in_every_field),
    cmocka_unit_test(clipping_is_flagged),
    cmocka_unit_test(a_measurement_that_loses_lock_leaves_no_figures),
    cmocka_unit_test(a_line_that_the_signal_lacks_is_refused))
