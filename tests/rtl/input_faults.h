// Part of video_input_test.c: one test for each kind of fault that real sources have.

enum { US = 27 };

TEST(noise_20_db_down_leaves_lock_levels_and_hue)
{
    for (const struct standard *sent = PAL; sent <= NTSC; sent++) {
        struct verdict verdict = rig_holds(composite_add_noise(rig_bars(sent, 2), 20, 1),
                                           (struct truth){.standard = sent});
        assert_between(verdict.worst_flywheel, 0, 4);
        assert_between(verdict.rms_zero_h, 0, 1.2); // each line's own is 3
        assert_between(verdict.rms_phase, 0, 10);
        assert_near(verdict.white_mv, 0, 14);
    }
}

TEST(a_quarter_of_the_level_on_a_large_offset_is_restored)
{
    struct verdict verdict =
        rig_holds(composite_scale(rig_bars(PAL, 1.6), 0.25, 0.75), (struct truth){.standard = PAL});
    assert_between(verdict.worst_white_mv, 0, 4);
    assert_between(verdict.worst_black_mv, 0, 2);
    assert_between(verdict.worst_phase, 0, 0.5);
}

TEST(sync_crushed_to_40_percent_brings_white_to_100_percent)
{
    struct encoding encoding = {NTSC, .frames = 2, .sync_gain = 0.4};
    struct verdict verdict =
        rig_holds(composite_encode(encoding), (struct truth){.standard = NTSC});
    assert_between(verdict.worst_white_mv, 0, 7);
    assert_between(verdict.worst_zero_h, 0, 0.1);
}

TEST(a_clipped_input_locks_and_each_clipped_sample_is_counted)
{
    struct composite signal = composite_scale(rig_bars(PAL, 1.6), 1.6, 0);
    long clipped = 0;
    for (size_t n = 0; n < signal.count; n++)
        clipped += lrintf(signal.volts[n] * 2048) >= 2047;
    rig_holds(signal, (struct truth){.standard = PAL});
    rig_run_ms(4);
    assert_between(clipped, 100000, 1000000);
    assert_int_equal(atol(fake_command("get status.clipped")), clipped);
    fake_command("clear");
    assert_string_equal(fake_command("get status.clipped"), "0");
}

TEST(flashes_through_a_small_capacitor_move_neither_sync_nor_black)
{
    struct image flashes[] = {image_flat(720, 480, 0, 0, 0), image_flat(720, 480, 1, 1, 1)};
    for (int y = 0; y < 480; y++) // a black margin to measure
        memset(image_pixel(flashes[1], 640, y), 0, sizeof(float[80][3]));
    struct encoding encoding = {NTSC, .frames = 3, .pictures = flashes, .picture_count = 2};
    struct verdict verdict =
        rig_holds(rig_couple(composite_encode(encoding), 2), (struct truth){.standard = NTSC});
    assert_between(verdict.worst_zero_h, 0, 0.7);
    assert_between(verdict.worst_black_mv, 0, 45); // of a 600 mV swing
    image_free(flashes[0]);
    image_free(flashes[1]);
}

TEST(mains_hum_is_cut_by_36_db)
{
    struct verdict verdict =
        rig_holds(rig_add_hum(rig_bars(PAL, 2), 0.2), (struct truth){.standard = PAL});
    assert_between(verdict.worst_black_mv, 0, 200 / 63.0);
    assert_between(verdict.worst_zero_h, 0, 0.2);
}

static double speed_error;
static double off_speed(double clock)
{
    return clock * speed_error;
}

TEST(a_line_rate_2_percent_off_keeps_its_standard_and_its_hue)
{
    for (const struct standard *sent = PAL; sent <= NTSC; sent++) {
        speed_error = sent == PAL ? -0.02 : 0.02; // past the other standard's rate
        struct composite signal =
            composite_encode((struct encoding){sent, .frames = 2, .delay = off_speed});
        signal.count = signal.count * 97 / 100;
        struct verdict verdict = rig_holds(signal, (struct truth){sent, .delay = off_speed});
        assert_between(verdict.worst_flywheel, 0, 0.2);
        assert_between(verdict.worst_phase, 0, 0.5);
        assert_near(atof(fake_command("get status.line_rate")),
                    (1 - speed_error) * SAMPLE_HZ / sent->line_clocks, 0.2);
    }
}

TEST(a_source_200_ppm_off_keeps_its_hue)
{
    for (const struct standard *sent = PAL; sent <= NTSC; sent++) {
        double stretch = sent == PAL ? 1.0002 : 0.9998;
        struct verdict verdict = rig_holds(composite_resample(rig_bars(sent, 1.6), 27e6 * stretch),
                                           (struct truth){sent, .stretch = stretch});
        assert_between(verdict.worst_zero_h, 0, 0.05);
        assert_between(verdict.worst_phase, 0, 0.5);
        assert_near(rig_status()->subcarrier_step * stretch / sent->subcarrier_step, 1, 1e-6);
    }
}

TEST(false_sync_and_over_white_pulses_move_neither_count_nor_gain)
{
    for (const struct standard *sent = PAL; sent <= NTSC; sent++) {
        struct verdict verdict =
            rig_holds(composite_hacktv(sent, 2, "--acp --vits"), (struct truth){.standard = sent});
        assert_between(verdict.worst_zero_h, 0, 1);
        assert_near(reg_read(REG_INPUT_A_GAIN), 11703, 11703 * 0.0025);
    }
}

// Wow, jitter from line to line, and a step 6.5 lines ahead of each field sync.
static double head_switch_us;
static double tape(double clock)
{
    double line = clock / 1728, jitter = sin(line * 0.31) + sin(line * 0.53 + 1);
    double head = fmod(floor((line + 6.5) / 312.5), 2);
    return US * (2 * sin(2 * M_PI * 12 * clock / SAMPLE_HZ) + 0.1 * jitter + head_switch_us * head);
}

TEST(a_tape_keeps_edges_upright_and_hue_steady_across_a_10_us_head_switch)
{
    head_switch_us = 10;
    struct composite signal = composite_encode((struct encoding){PAL, .frames = 3, .delay = tape});
    struct verdict verdict = rig_holds(signal, (struct truth){PAL, .delay = tape});
    assert_between(verdict.worst_zero_h, 0, 0.15);
    assert_between(verdict.worst_phase, 0, 0.5);
    assert_int_equal(verdict.wrong_switch, 0);
}

TEST(a_noisy_tape_is_still_placed_by_each_line_s_own_sync)
{
    head_switch_us = 1;
    struct composite signal = composite_encode((struct encoding){PAL, .frames = 2, .delay = tape});
    struct verdict verdict =
        rig_holds(composite_add_noise(signal, 40, 3), (struct truth){PAL, .delay = tape});
    assert_between(verdict.rms_zero_h, 0, 0.35);
    assert_between(verdict.rms_phase, 0, 1);
}

TEST(consoles_lock_as_progressive_with_their_own_counts_and_lengths)
{
    static const struct {
        const struct standard *standard;
        int lines;
        double clocks;
    } consoles[] = {
        {NTSC, 262, 1714.7}, {NTSC, 262, 1689.6}, {NTSC, 263, 1716},
        {PAL, 312, 1730.5},  {PAL, 313, 1728},    {PAL, 311, 1735.6},
    };
    for (size_t i = 0; i < COUNT(consoles); i++) {
        const struct standard *sent = consoles[i].standard;
        int lines = consoles[i].lines;
        speed_error = 1 - sent->line_clocks / consoles[i].clocks;
        struct encoding encoding = {sent, .frames = 5, .progressive_lines = lines,
                                    .delay = speed_error ? off_speed : NULL};
        struct composite signal = composite_encode(encoding);
        signal.count = signal.count * 97 / 100;
        struct verdict verdict =
            rig_holds(signal, (struct truth){sent, .delay = off_speed, .progressive_lines = lines});
        assert_between(verdict.worst_phase, 0, 0.5);
        assert_false(rig_status()->interlaced);
        assert_int_equal(rig_status()->lines, lines);
        assert_true(rig.log[rig.lines - 9].field_2 != rig.log[rig.lines - 9 - lines].field_2);
    }
}

TEST(one_long_field_pulse_without_serrations_will_do)
{
    struct composite signal =
        composite_encode((struct encoding){PAL, .frames = 5, .progressive_lines = 312});
    for (int field = 0; field < 5; field++)
        rig_fill(signal, field * 312 * 1728 + 8, 8 * 1728 - 135, -0.3);
    rig_holds(signal, (struct truth){PAL, .progressive_lines = 312});
    assert_int_equal(rig_status()->lines, 312);
}

TEST(dropouts_across_sync_burst_and_field_sync_are_ridden)
{
    struct composite signal = rig_bars(PAL, 3);
    static const struct {
        double line, us, length_us, volts;
    } dropouts[] = {
        {700, -2, 80, -0.3},  {720, -1, 5, 0.7},    {740, 6, 5, 0.7},     {760, 6, 5, -0.3},
        {780, -9, 4.7, -0.3}, {800, 30, 4.7, -1},   {820, 20, 200, -0.3}, {840, 20, 400, 0},
        {937, 30, 40, 0.7},   {1249, 30, 34, -0.3}, {1563, 0, 80, 0.7},
    };
    for (size_t i = 0; i < COUNT(dropouts); i++)
        rig_fill(signal, dropouts[i].line * 1728 + dropouts[i].us * US, dropouts[i].length_us * US,
                 dropouts[i].volts);
    struct verdict verdict = rig_holds(signal, (struct truth){.standard = PAL});
    assert_between(verdict.worst_zero_h, 0, 1);
    assert_between(verdict.worst_flywheel, 0, 1);
    assert_between(verdict.worst_phase, 0, 5);
    assert_true(rig.log[838].found && !rig.log[843].found);
    assert_int_equal(verdict.wrong_switch, 0);
}

TEST(a_field_that_comes_twice_is_numbered_twice_without_loss_of_lock)
{
    size_t field = (size_t)312 * 1728, repeated = 2 * frame_clocks(PAL) - (size_t)3 * 1728;
    struct composite again =
        composite_cut(rig_bars(PAL, 3.2), repeated, frame_clocks(PAL) * 11 / 10);
    rig_start(composite_join(composite_cut(rig_bars(PAL, 3), 0, repeated + field), again));
    rig_play();
    struct verdict verdict = rig_judge(
        (struct truth){PAL, .origin = (double)field, .from = (long)(repeated + field) + 8L * 1728});
    assert_int_equal(rig_status()->breaks, 0);
    assert_between(verdict.lines, 600, 700);
    assert_int_equal(verdict.misnumbered + verdict.wrong_switch, 0);
    assert_between(verdict.worst_phase, 0, 1);
}

TEST(each_cut_counts_once_and_lock_returns_unaided)
{
    // To another line phase, to the same one in mid-field, to another standard, and back.
    static const struct {
        const struct standard *standard;
        double late_lines, frames;
    } sources[] = {
        {PAL, 0, 1.2}, {PAL, 97.3, 2}, {PAL, 450.3, 2.8}, {NTSC, 11.6, 2.4}, {PAL, 200, 2.2},
    };
    struct composite signal = composite_silence(0);
    struct truth truths[COUNT(sources)];
    for (size_t i = 0; i < COUNT(sources); i++) {
        const struct standard *sent = sources[i].standard;
        size_t first = (size_t)(sources[i].late_lines * sent->line_clocks);
        size_t count = (size_t)lround(sources[i].frames * sent->lines) * sent->line_clocks;
        truths[i] = (struct truth){sent, .origin = (double)signal.count - (double)first,
                                   .to = (long)(signal.count + count) - 2L * MS};
        truths[i].from = truths[i].to - 4L * MS;
        signal = composite_join(signal, composite_cut(rig_bars(sent, 3.5), first, count));
    }
    rig_start(signal);
    for (size_t i = 0; i < COUNT(sources); i++) {
        rig_run_to(truths[i].to);
        struct verdict verdict = rig_judge(truths[i]);
        assert_int_equal(atoi(fake_command("get status.lock_losses")), i);
        assert_ptr_equal(rig_status()->standard, sources[i].standard);
        assert_between(verdict.lines, 60, 66);
        assert_int_equal(verdict.misnumbered, 0);
    }
}

TEST(an_inverted_signal_is_named_and_its_cure_works)
{
    rig_start(composite_scale(rig_bars(PAL, 4), -1, 0));
    rig.loop = true;
    assert_contains(input_wait_lock(INPUT_A, 200), "inverted; set input.invert on");
    fake_command("set input.invert on");
    assert_null(input_wait_lock(INPUT_A, 50));
}
