// The output when an input times it: the direct path, and genlock.
#include "video_output_rig.h"

static void go_direct(const struct standard *standard)
{
    rig_route((struct output_plan){standard, .timing = TIMING_A, .live = true, .direct = true,
                                   .colour = true});
}

static struct waveform direct(const struct standard *standard)
{
    go_direct(standard);
    return rig_frame(standard);
}

static struct source camera(const struct standard *standard, const struct image *picture)
{
    struct encoding encoding = {standard, .frames = 4, .pictures = picture,
                                .picture_count = !!picture};
    return (struct source){standard, .ahead = 150 * standard->line_clocks + 700,
                           .signal = composite_encode(encoding)};
}

TEST(the_direct_path_passes_the_picture_bit_for_bit_under_new_sync)
{
    for (size_t i = 0; i < 2; i++) {
        const struct standard *standard = &standards[i];
        rig_open();
        rig.a = camera(standard, NULL);
        struct waveform frame = direct(standard);
        size_t delay = output_direct_delay(), ahead = (size_t)rig.a.ahead;
        assert_between(delay / 27.0, 0, 3);
        assert_near(remainder(frame.zero_h[1] + rig.a.ahead, frame_clocks(standard)), delay, 0.02);
        for (size_t n = (size_t)frame.zero_h[99] + 292; n < frame.zero_h[100] - 48; n++)
            assert_near(rig.out.volts[n], rig.a.signal.volts[n + ahead - delay],
                        VOLTS_PER_LEVEL / 1.9);
        assert_between(waveform_bars_error(&frame, 100), 0, 1);
        composite_free(rig.a.signal);
    }
}

TEST(h_phase_and_burst_phase_move_the_new_sync_and_burst_and_the_old_are_blanked)
{
    struct source source = camera(NTSC, NULL);
    for (int sign = -1; sign <= 1; sign += 2) {
        rig_open();
        rig.a = source;
        rig.knobs.h_phase = sign * 400;
        rig.knobs.burst_phase = sign * 1234;
        struct waveform frame = direct(NTSC);
        assert_near(remainder(frame.zero_h[1] + source.ahead, frame_clocks(NTSC)),
                    (int)output_direct_delay() + sign * 108, 0.02);
        assert_near(
            degrees_of(waveform_span(&frame, 100, 45.7 - 4 * sign - 1, 45.7 - 4 * sign + 1).chroma /
                       -waveform_burst(&frame, 100) * cexp(I * TURN * sign * 123.4 / 360)),
            103.5, 0.3);
        // Where the old burst or sync now lies.
        for (int n = 0; n < 100; n++)
            assert_near(waveform_mv(&frame, 100, (sign < 0 ? 9.2 : 58.7) + n / 27.0), 0, 1);
    }
    composite_free(source.signal);
}

TEST(a_drop_out_to_sync_level_is_lifted_out_of_a_monitors_reach)
{
    rig_open();
    rig.a = camera(PAL, NULL);
    for (size_t n = 0; n < 600; n++)
        rig.a.signal.volts[frame_clocks(PAL) + 99 * 1728UL + 500 + n] = -0.3F;
    struct waveform frame = direct(PAL);
    assert_near(waveform_mv(&frame, 100, 30), -70, 2);
    composite_free(rig.a.signal);
}

TEST(without_its_input_the_direct_path_sends_black_and_never_misses_a_pulse)
{
    rig_open();
    rig.a = camera(NTSC, NULL);
    rig.a.no_burst = true;
    struct waveform frame = direct(NTSC);
    assert_near(cabs(waveform_burst(&frame, 100)), 0, 0.1);

    double zero_h = frame.zero_h[1];
    rig_run(100000);
    rig.a.standard = NULL;
    frame = rig_frame(NTSC);
    assert_near(remainder(frame.zero_h[1] - zero_h, frame_clocks(NTSC)), 0, 0.02);
    assert_near(waveform_mv(&frame, 100, 14), 53.6, 0.3);
    assert_between(waveform_longest_without_sync_us(rig.out), 0, 65);
    composite_free(rig.a.signal);
}

TEST(the_direct_picture_stays_on_while_a_jump_of_its_lines_is_pulled_in)
{
    rig_open();
    rig.a = camera(PAL, NULL);
    go_direct(PAL);
    rig_run(frame_clocks(PAL));
    rig.a.ahead += 800;
    for (int line = 0; line < 40; line++) {
        float brightest = 0;
        rig_run(1728);
        for (size_t n = rig.now - 1728; n < rig.now; n++)
            brightest = fmaxf(brightest, rig.out.volts[n]);
        assert_between(brightest, 0.5, 0.8);
    }
    composite_free(rig.a.signal);
}

TEST(a_progressive_source_stays_progressive)
{
    static const int cases[][2] = {{STANDARD_PAL, 312}, {STANDARD_PAL, 313}, {STANDARD_NTSC, 262}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const struct standard *standard = &standards[cases[i][0]];
        int lines = cases[i][1];
        rig_open();
        rig.a = (struct source){standard, .ahead = 12345, .progressive_lines = lines};
        rig_route((struct output_plan){standard, (uint16_t)lines, TIMING_A, .direct = true,
                                       .colour = true});
        rig_run(5 * 313 * 1728 / 2 + 2 * 313 * 1728);
        assert_true(composite_monitor_good_fields(rig.monitor) >= 2);
        assert_near(remainder(rig.line_1_start + 12345.0, lines * standard->line_clocks),
                    output_direct_delay(), 0.01);
    }
}

TEST(each_field_takes_its_own_camera_and_that_cameras_burst)
{
    struct image grey = image_flat(720, 576, 0.5F, 0.5F, 0.5F);
    rig_open();
    rig.a = camera(PAL, &grey);
    rig.b = camera(PAL, NULL);
    rig.a.ahead += frame_clocks(PAL); // another frame of the colour sequence
    rig_route((struct output_plan){PAL, .timing = TIMING_A, .direct = true, .colour = true,
                                   .fields_from_b = 2});
    struct waveform frame = rig_frame(PAL);
    assert_near(waveform_mv(&frame, 24, 14), 350, 1);
    assert_near(waveform_mv(&frame, 310, 14), 350, 1);
    assert_between(waveform_bars_error(&frame, 336), 0, 1);
    assert_between(waveform_bars_error(&frame, 620), 0, 1);
    composite_free(rig.a.signal);
    composite_free(rig.b.signal);
    image_free(grey);
}

TEST(genlock_coincides_with_b_between_clocks_and_runs_on_without_it)
{
    rig_open();
    rig.pixel = bars;
    rig.b = (struct source){PAL, .ahead = 137.3 * 1728, .ppm = 37};
    rig_route((struct output_plan){PAL, .timing = TIMING_B, .colour = true});
    struct waveform frame = rig_frame(PAL);
    assert_int_equal(FIELD_GET(GENERATOR_STATUS_LOCKED_TO, reg_read(REG_OUTPUT_STATUS)), TIMING_B);

    const double speed = 1 + 37e-6, rate = 709379 / 4320000.0;
    for (int line = 30; line < 300; line++) {
        double clock = rig.b.ahead + frame.zero_h[line] * speed;
        assert_near(remainder(clock - (line - 1) * 1728, frame_clocks(PAL)), 0, 0.06);
        double turns = rate * (clock + 180 * 37e-6 - frame.zero_h[line]) +
                       (lround(clock / 1728) % 2 ? -0.375 : 0.375);
        assert_near(degrees_of(waveform_burst(&frame, line) * cexp(-I * TURN * turns)), 0, 0.3);
    }

    double zero_h = frame.zero_h[1] + 3 * frame_clocks(PAL) - frame_clocks(PAL) * 37e-6;
    rig.b.standard = NULL;
    rig_run(2 * frame_clocks(PAL));
    assert_near(rig.line_1_start, zero_h, 1.5);
    assert_int_equal(FIELD_GET(GENERATOR_STATUS_LOCKED_TO, reg_read(REG_OUTPUT_STATUS)), 0);
}

TEST(genlock_delay_moves_sync_and_picture_and_genlock_phase_the_subcarrier_alone)
{
    static const struct {
        const struct standard *standard;
        int delay_ns, lead_tenths;
    } cases[] = {{PAL, 3987, -1234}, {NTSC, -3990, 705}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const struct standard *standard = cases[i].standard;
        rig_open();
        rig.pixel = bars;
        rig.b = (struct source){standard, .ahead = 137.3 * standard->line_clocks};
        rig.knobs.genlock_delay = cases[i].delay_ns;
        rig.knobs.genlock_phase = cases[i].lead_tenths;
        rig.knobs.burst_phase = 450; // which is against the picture, and so not for genlock
        rig_route((struct output_plan){standard, .timing = TIMING_B, .colour = true});
        struct waveform frame = rig_frame(standard);

        double clock = rig.b.ahead + frame.zero_h[1];
        assert_near(remainder(clock, frame_clocks(standard)) / 27e-3, cases[i].delay_ns, 2);
        bool negated = lround(clock / standard->line_clocks + 99) % 2;
        double turns = rig.b.ahead * standard->subcarrier_turns / standard->subcarrier_clocks +
                       (!standard->pal ? 0.5
                        : negated      ? -0.375
                                       : 0.375);
        assert_near(degrees_of(waveform_burst(&frame, 100) * cexp(-I * TURN * turns)),
                    cases[i].lead_tenths / 10.0, 0.3);
        assert_between(waveform_bars_error(&frame, 100), 0, 1);
    }
}

TEST(a_genlocked_picture_keeps_its_place_and_response_at_any_fraction_of_a_clock)
{
    rig_open();
    rig.pixel = sweeps;
    rig.b = (struct source){PAL, .ahead = 5000.2, .ppm = 137};
    rig_route((struct output_plan){PAL, .timing = TIMING_B, .colour = true});
    struct waveform frame = rig_frame(PAL);
    for (int n = 1; n <= 9; n++) {
        double complex gain = tone(&frame, 100 + n, n * 0.5) / (1000 * 4096.0 / (16 * 219));
        assert_near(db(gain), 0, 0.15);
        assert_near(degrees_of(gain) / (360 * n * 0.5e-3), 0, 3); // ns
    }
}

RUN_TESTS(
    cmocka_unit_test(the_direct_path_passes_the_picture_bit_for_bit_under_new_sync),
    cmocka_unit_test(h_phase_and_burst_phase_move_the_new_sync_and_burst_and_the_old_are_blanked),
    cmocka_unit_test(a_drop_out_to_sync_level_is_lifted_out_of_a_monitors_reach),
    cmocka_unit_test(without_its_input_the_direct_path_sends_black_and_never_misses_a_pulse),
    cmocka_unit_test(the_direct_picture_stays_on_while_a_jump_of_its_lines_is_pulled_in),
    cmocka_unit_test(a_progressive_source_stays_progressive),
    cmocka_unit_test(each_field_takes_its_own_camera_and_that_cameras_burst),
    cmocka_unit_test(genlock_coincides_with_b_between_clocks_and_runs_on_without_it),
    cmocka_unit_test(genlock_delay_moves_sync_and_picture_and_genlock_phase_the_subcarrier_alone),
    cmocka_unit_test(a_genlocked_picture_keeps_its_place_and_response_at_any_fraction_of_a_clock))
