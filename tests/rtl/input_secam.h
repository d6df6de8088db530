// Part of video_input_test.c: finding SECAM, and finding it in nothing else.

static void start_with_decoder(struct composite signal)
{
    *fake_register(REG_SYSTEM_BLOCKS) = SYSTEM_BLOCKS_SECAM;
    rig_start(signal);
}

// How far the oscillator is from the middle of the bell, for a signal at that speed.
static double bell_error_hz(double speed)
{
    return rig.dut->step * 27e6 / 0x1p32 - (4328125 * speed - 42125);
}

// It must lock as SECAM in colour, and then tell every locked line's colour rightly.
static void secam_holds(struct composite signal, double speed)
{
    start_with_decoder(signal);
    assert_null(input_wait_lock(INPUT_A, 70));
    assert_string_equal(fake_command("get status.standard"), "\"secam\"");
    rig_play();
    assert_string_equal(fake_command("get status.colour"), "true");
    assert_int_equal(rig_status()->breaks, 0);

    int lines = 0, wrong = 0;
    for (const struct line_log *log = rig.log; log < rig.log + rig.lines - 1; log++) {
        bool red = lround(log->flywheel * speed / 1728) % 2 == 0;
        lines += log->locked;
        wrong += log->locked && (log->v_negated != red || log->present);
    }
    assert_between(lines, 200, MOST_LOGGED);
    assert_int_equal(wrong, 0);
}

TEST(secam_is_found_and_its_lines_are_told_apart_in_noise_and_from_tape)
{
    secam_holds(rig_bars(SECAM, 1.6), 1);
    assert_near(bell_error_hz(1), 0, 10);

    secam_holds(composite_scale(noisy(rig_bars(SECAM, 1.6), 20), 0.5, 0), 1);

    head_switch_us = 10;
    struct encoding from_tape = {SECAM, .frames = 2, .delay = tape};
    secam_holds(noisy(composite_encode(from_tape), 36), 1);
    assert_near(bell_error_hz(1), 0, 1000);
}

// With LIMITS= set, this finds the least SNR at which it locks in colour and keeps that.
TEST(secam_holds_well_inside_its_limit_of_noise)
{
    double holds = 18, lost = 6;
    for (int step = 0; step < (getenv("LIMITS") ? 7 : 1); step++) {
        double snr_db = step ? (holds + lost) / 2 : holds;
        start_with_decoder(noisy(rig_bars(SECAM, step ? 4 : 1.6), snr_db));
        bool kept = !input_wait_lock(INPUT_A, 100);
        for (; kept && rig.clock < (long)rig.signal.count - 2L * MS; cpu_sleep())
            kept = rig_status()->secam && rig_status()->colour;
        assert_true(kept || step);
        *(kept ? &holds : &lost) = snr_db;
    }
    if (getenv("LIMITS"))
        printf("# | SNR for SECAM, dB | %.3g | %.3g |\n", holds, lost);
}

TEST(the_oscillator_follows_secam_that_is_played_off_speed)
{
    for (int percent = -4; percent <= 4; percent += 8) {
        secam_holds(faster(rig_bars(SECAM, 1.8), percent), 1 + percent / 100.0);
        assert_near(bell_error_hz(1 + percent / 100.0), 0, 6000); // 2 codes of Cb
    }
}

// PAL whose burst goes on to the picture, 45 degrees further round: its phase seems to run.
static struct composite with_drawn_out_burst(struct composite bars)
{
    for (size_t n = 0; n < bars.count; n++) {
        double phase = 2 * M_PI * (double)(n * 709379 % 4320000) / 4320000;
        if (n % 1728 > 200 && n % 1728 < 280 && n / 1728 % 625 > 6)
            bars.volts[n] = (float)((n / 1728 % 2 ? -0.15 : 0.15) * cos(phase));
    }
    return bars;
}

TEST(nothing_else_is_ever_taken_for_secam)
{
    struct composite others[] = {
        faster(rig_bars(PAL, 2.2), -4.9),
        faster(rig_bars(PAL, 1.6), -2.4), // its burst is half-way between SECAM's two frequencies
        noisy(rig_bars(PAL, 2.2), 11),
        with_drawn_out_burst(rig_bars(PAL, 1.6)),
        noisy(composite_encode((struct encoding){PAL, .frames = 2, .no_colour = true}), 14),
    };
    for (size_t i = 0; i < COUNT(others); i++) {
        start_with_decoder(others[i]);
        while (rig.clock < (long)others[i].count - 2L * MS) {
            cpu_sleep();
            if (rig_status()->secam || rig_status()->standard->secam)
                fail_msg("signal %zu was SECAM at %ld ms", i, rig.clock / MS);
        }
        if (!rig_status()->locked)
            fail_msg("signal %zu did not lock", i);
    }
}

TEST(secam_comes_and_goes_without_a_loss_of_lock)
{
    struct composite grey =
        composite_encode((struct encoding){PAL, .frames = 1, .no_colour = true});
    struct composite signal = composite_join(rig_bars(PAL, 2), rig_bars(SECAM, 1));
    start_with_decoder(composite_join(composite_join(signal, grey), rig_bars(SECAM, 1)));
    for (int frame = 0; frame < 4; frame++) {
        rig_run_to((40 * frame + 78L) * MS);
        assert_ptr_equal(rig_status()->standard, frame % 2 ? SECAM : PAL);
        assert_int_equal(rig_status()->colour, frame != 2);
    }
    assert_int_equal(rig_status()->breaks, 0);
}

static const char *remark_at_lock(void)
{
    fake_listen();
    reply_begin(false);
    const char *error = input_wait_lock(INPUT_A, 70);
    const char *heard = fake_heard();
    assert_null(error);
    return heard;
}

TEST(secam_that_is_not_decoded_is_grey_and_says_why)
{
    *fake_register(REG_SYSTEM_BLOCKS) = 0;
    rig_start(rig_bars(SECAM, 4));
    assert_contains(remark_at_lock(), "grey: this build has no SECAM decoder");
    assert_string_equal(fake_command("get status.standard"), "\"secam\"");
    assert_string_equal(fake_command("get status.colour"), "false");
    assert_contains(fake_command("set input.standard secam"), "no SECAM decoder");

    *fake_register(REG_SYSTEM_BLOCKS) = SYSTEM_BLOCKS_SECAM;
    fake_command("set input.standard pal");
    assert_contains(remark_at_lock(), "grey: set input.standard auto");
    assert_string_equal(fake_command("get status.standard"), "\"pal\"");
    assert_string_equal(fake_command("get status.colour"), "false");

    fake_command("set input.standard secam");
    assert_string_equal(remark_at_lock(), "");
    assert_string_equal(fake_command("get status.colour"), "true");
}
