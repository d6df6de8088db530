// The generator, encoder and test lines on the crystal. The figures are the standards' own.
#include "output/test_lines.h"
#include "support/test_signals.h"
#include "video_output_rig.h"

static struct waveform generate(const struct standard *standard, enum proc_vbi vbi)
{
    rig_route((struct output_plan){.standard = standard, .vbi = vbi, .colour = true});
    return rig_frame(standard);
}

// From the signal's own sine, carried back to 0H of a line.
static double burst_at_zero_h(const struct waveform *frame, int line)
{
    double rate = (double)frame->standard->subcarrier_turns / frame->standard->subcarrier_clocks;
    return degrees_of(waveform_burst(frame, line) * cexp(I * TURN * rate * frame->zero_h[line]));
}

static void check_sync(const struct waveform *frame, double sync_mv, double edge_ns)
{
    const struct standard *standard = frame->standard;
    for (int line = 1; line <= standard->lines; line++)
        assert_near(frame->zero_h[line] - frame->zero_h[1], (line - 1) * standard->line_clocks,
                    0.01);

    double start = frame->zero_h[50] - 10;
    assert_near(waveform_mv(frame, 50, 2), -sync_mv, 0.3);
    assert_near(waveform_crossing(rig.out, start + 20, -sync_mv / 2) - frame->zero_h[50], 126.9,
                0.1);
    assert_near(waveform_crossing(rig.out, start, -0.9 * sync_mv) -
                    waveform_crossing(rig.out, start, -0.1 * sync_mv),
                edge_ns * 0.027, 20 * 0.027);
}

static void check_burst_blanking(const struct waveform *frame)
{
    bool is_625 = frame->standard->lines == 625;
    int count = 0, previous = 0;
    for (int line = 1; line <= frame->standard->lines + 1; line++) {
        bool has = line <= frame->standard->lines && cabs(waveform_burst(frame, line)) > 50;
        // A PAL field's first and last burst is at +135 degrees: 90 behind its neighbour.
        if (frame->standard->pal && has != (previous == line - 1 && previous)) {
            int end = has ? line : line - 1, inner = has ? line + 1 : line - 2;
            assert_near(degrees_of(waveform_burst(frame, inner) / waveform_burst(frame, end)), 90,
                        1);
        }
        count += has;
        previous = has ? line : previous;
    }
    assert_near(count, is_625 ? 607 : frame->standard->pal ? 503 : 507, frame->standard->pal);
}

TEST(every_system_has_its_own_sync_burst_and_bars)
{
    static const struct {
        double hz, sync_mv, burst_mv, burst_us;
    } wanted[STANDARD_BURST_COUNT] = {
        [STANDARD_PAL] = {4433618.75, 300, 300, 5.6},
        [STANDARD_NTSC] = {3579545.45, 285.7, 285.7, 5.3},
        [STANDARD_NTSC_J] = {3579545.45, 285.7, 285.7, 5.3},
        [STANDARD_PAL_M] = {3575611.89, 285.7, 306.1, 5.8},
        [STANDARD_PAL_N] = {3582056.25, 300, 300, 5.6},
        [STANDARD_PAL_60] = {4433618.75, 300, 300, 5.6},
        [STANDARD_NTSC_443] = {4433618.75, 285.7, 285.7, 5.6},
    };
    for (size_t i = 0; i < STANDARD_BURST_COUNT; i++) {
        const struct standard *standard = &standards[i];
        rig_open();
        rig.pixel = bars;
        struct waveform frame = generate(standard, PROC_VBI_BLANK);
        check_sync(&frame, wanted[i].sync_mv, standard->lines == 625 ? 233 : 140);
        check_burst_blanking(&frame);

        double complex burst = waveform_burst(&frame, 50);
        assert_near(2 * cabs(burst), wanted[i].burst_mv, 0.6);
        double at = wanted[i].burst_us;
        assert_near(cabs(waveform_span(&frame, 50, at - 0.28, at + 0.28).chroma / burst), 0.5, 0.1);
        double hz = 27e6 * standard->subcarrier_turns / standard->subcarrier_clocks +
                    carg(waveform_burst(&frame, 450) / burst) / TURN / (400 * 64e-6);
        assert_near(hz, wanted[i].hz, 0.02);

        assert_between(waveform_bars_error(&frame, 100), 0, 0.7);
        assert_between(waveform_bars_error(&frame, 401), 0, 0.7);
        assert_true(composite_monitor_good_fields(rig.monitor) >= 1);
    }
}

TEST(subcarrier_crosses_zero_at_0h_of_the_first_line)
{
    for (size_t i = 0; i < STANDARD_BURST_COUNT; i++) {
        const struct standard *standard = &standards[i];
        if (!standard->colour_frames || i == STANDARD_NTSC_J)
            continue;
        rig_open();
        rig_route((struct output_plan){.standard = standard, .colour = true});
        rig_run(frame_clocks(PAL));
        for (int frames = 0; frames < 2; frames++) {
            rig_run(frame_clocks(standard) + (frames ? 0 : frame_clocks(standard) / 4));
            struct waveform frame = waveform_last_frame(rig.out, standard);
            double complex burst = waveform_burst(&frame, 21);
            double complex u_axis = -(burst + waveform_burst(&frame, 22));
            double rate = (double)standard->subcarrier_turns / standard->subcarrier_clocks;
            double degrees = degrees_of(u_axis * cexp(I * TURN * rate * frame.zero_h[1]));
            // Frames that send -V on their odd lines come between, a quarter of a turn on.
            bool minus_v = standard->pal && cimag(burst / u_axis) < 0;
            assert_near(remainder(degrees - 90 * minus_v, 180), 0, 0.5);
            if (!standard->pal)
                assert_near(remainder(burst_at_zero_h(&frame, 10), 180), 0, 0.5);
        }
    }
}

TEST(raster_and_interrupt_tell_the_time_at_the_connector)
{
    rig_open();
    struct waveform frame = generate(PAL, PROC_VBI_BLANK);
    assert_near(rig.line_1_start, frame.zero_h[1] + frame_clocks(PAL), 0.01);
    assert_int_equal(rig.interrupts, 4);
    rig_run(320 * 1728UL);
    assert_int_equal(rig.field_2_start - rig.line_1_start, 625 * 1728 / 2);
}

TEST(luma_is_flat_chroma_is_band_limited_and_both_are_in_their_place)
{
    const double fsc = 4.43361875;
    rig_open();
    rig.pixel = sweeps;
    struct waveform frame = generate(PAL, PROC_VBI_BLANK);

    for (int n = 1; n <= 10; n++) {
        double complex gain = tone(&frame, 100 + n, n * 0.5) / (1000 * 4096.0 / (16 * 219));
        assert_near(db(gain), 0, 0.15);
        assert_near(degrees_of(gain), 0, 0.2);
    }
    for (int line = 200; line <= 300; line += 100) {
        double complex flat = tone(&frame, line, fsc) / 2;
        assert_between(
            db(tone(&frame, line + (line == 200 ? 13 : 9), fsc + (line == 200 ? 1.3 : 0.9)) / flat),
            -1.6, 0);
        // With no delay, the two sidebands have the same phase.
        assert_near(
            degrees_of(tone(&frame, line + 8, fsc + 0.8) / tone(&frame, line + 8, fsc - 0.8)), 0,
            0.3);
    }
    for (int n = 10; n <= 31; n++)
        assert_between(db(tone(&frame, 200 + n, fsc + 6.75 - n * 0.1) / tone(&frame, 200, fsc) * 2),
                       -99, -20);
}

static int noise(int clock)
{
    return (int)((uint32_t)clock * 2654435761U >> 20) - 400;
}

static void raw_noise(int line, int x, int *luma, int *chroma)
{
    *luma = line == rig.raw_line ? noise(2 * x) : 3000;
    *chroma = line == rig.raw_line ? noise(2 * x + 1) : 0;
}

TEST(a_raw_line_passes_sample_for_sample_or_is_blanked)
{
    for (enum proc_vbi vbi = PROC_VBI_PASS; vbi <= PROC_VBI_BLANK; vbi++) {
        rig_open();
        rig.pixel = raw_noise;
        rig.raw_line = 20;
        struct waveform frame = generate(PAL, vbi);
        const float *raw = rig.out.volts + lround(frame.zero_h[20]) + 264;
        for (int n = 0; n < 1415; n++)
            assert_int_equal(lrint(raw[n] / VOLTS_PER_LEVEL), vbi == PROC_VBI_PASS ? noise(n) : 0);
        assert_near(waveform_mv(&frame, 21, 20), 0, 0.1);
        // The first half of line 23 may carry data, and the second half of 623 never has picture.
        assert_near(waveform_mv(&frame, 23, 20), vbi == PROC_VBI_PASS ? 548 : 0, 1);
        assert_near(waveform_mv(&frame, 23, 50), 548, 1);
        assert_near(waveform_mv(&frame, 623, 20), 548, 1);
        assert_near(waveform_mv(&frame, 623, 50), 0, 0.1);
    }
}

TEST(inserted_lines_match_j63_and_ntc7_at_every_sample)
{
    static const int lines_625[] = {17, 18, 330, 331};
    rig_open();
    test_lines_load(PAL);
    struct waveform frame = generate(PAL, PROC_VBI_INSERT);
    for (size_t i = 0; i < COUNT(lines_625); i++)
        test_signal_check(&frame, lines_625[i], 3);

    test_lines_load(NTSC);
    frame = generate(NTSC, PROC_VBI_INSERT);
    test_signal_check(&frame, 17, 3);
    test_signal_check(&frame, 280, 3);
    assert_near(waveform_mv(&frame, 18, 14), 0, 0.1);
}

static void raw_sync(int line, int x, int *luma, int *chroma)
{
    *luma = *chroma = line == rig.raw_line && x / 100 == 3 ? LEVEL_OF_MV(-300) : 0;
}

TEST(a_false_sync_on_a_raw_line_is_lifted)
{
    rig_open();
    rig.pixel = raw_sync;
    rig.raw_line = 12;
    struct waveform frame = generate(PAL, PROC_VBI_PASS);
    assert_near(waveform_mv(&frame, 12, 35), -70, 2);
}

TEST(a_change_of_scan_misses_no_field_sync)
{
    rig_open();
    rig_run(frame_clocks(PAL));
    rig_route((struct output_plan){.standard = NTSC});
    rig_run(312 * 1728UL + 4 * 1716UL);
    assert_int_equal(rig.dut->line, 267);
    rig_run(300 * 1716UL);
    rig_route((struct output_plan){.standard = PAL});
    rig_run(228 * 1716UL);
    assert_between(rig.dut->line, 314, 320);
}

TEST(registers_take_effect_together_between_fields)
{
    const size_t line = 1728;
    rig_open();
    rig_run(100 * line);
    rig.knobs.sync = 200;
    rig_route((struct output_plan){.standard = PAL});
    rig_run(300 * line);
    reg_write(REG_OUTPUT_HOLD, 1);
    reg_write(REG_OUTPUT_AMPLITUDE, LEVEL_OF_MV(400));
    rig_run(300 * line);
    reg_write(REG_OUTPUT_HOLD, 0);
    rig_run(300 * line);

    for (size_t n = 0; n < 990; n++)
        assert_near(1000 * rig.out.volts[n * line + 50], n < 312 ? -300 : n < 937 ? -200 : -400, 1);
}

TEST(a_new_count_of_lines_cuts_the_first_field_short_and_no_other)
{
    rig_open();
    rig_run(40 * 1728 + 500);
    rig_route((struct output_plan){.standard = NTSC});
    rig_run(frame_clocks(NTSC) * 3 / 4);
    assert_near(rig.line_1_start, 41 * 1728 + 262 * 1716, 200);

    rig_route((struct output_plan){.standard = PAL});
    rig_run(frame_clocks(NTSC) / 2);
    assert_near(rig.field_2_start, 41 * 1728 + 525.5 * 1716, 200);
}

RUN_TESTS(cmocka_unit_test(a_new_count_of_lines_cuts_the_first_field_short_and_no_other),
          cmocka_unit_test(every_system_has_its_own_sync_burst_and_bars),
          cmocka_unit_test(subcarrier_crosses_zero_at_0h_of_the_first_line),
          cmocka_unit_test(raster_and_interrupt_tell_the_time_at_the_connector),
          cmocka_unit_test(luma_is_flat_chroma_is_band_limited_and_both_are_in_their_place),
          cmocka_unit_test(a_raw_line_passes_sample_for_sample_or_is_blanked),
          cmocka_unit_test(inserted_lines_match_j63_and_ntc7_at_every_sample),
          cmocka_unit_test(a_false_sync_on_a_raw_line_is_lifted),
          cmocka_unit_test(a_change_of_scan_misses_no_field_sync),
          cmocka_unit_test(registers_take_effect_together_between_fields))
