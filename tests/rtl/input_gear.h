// Part of video_input_test.c: home computers, decks in search, copy protection and tuners.

enum gaps { GAPS_BEFORE, GAPS_AFTER, NO_GAPS }; // the line syncs within a field sync, by 0H

// Progressive fields that are white on the left and black on the right.
struct computer {
    const struct standard *standard;
    double sync_us, burst_us[2]; // no burst if both are 0
    int field_sync;              // lines
    enum gaps gaps;
    bool white_porch;
    int fields, longer_from, longer_by; // a field's number, and lines
};

static double sharp_gate(double us, double start, double end)
{
    return fmin(1, fmax(0, fmin(us - start, end - us) / 0.2 + 0.5));
}

static double carrier_turns(const struct standard *standard, size_t n)
{
    return (double)(n * standard->subcarrier_turns % standard->subcarrier_clocks) /
           standard->subcarrier_clocks;
}

static float burst_volts(const struct standard *standard, size_t n, double share)
{
    double swing = !standard->pal ? 0 : n / standard->line_clocks % 2 ? 0.125 : -0.125;
    return (float)(share * standard->burst * 0.35 / 4096 *
                   sin(2 * M_PI * (carrier_turns(standard, n) + 0.5 + swing)));
}

static void computer_line(const struct computer *computer, int line, float *volts, size_t first)
{
    const struct standard *standard = computer->standard;
    const double line_us = standard->line_clocks / 27.0, sync_us = computer->sync_us;
    int row = line - (standard->lines == 525 ? 4 : 1);
    bool broad = row >= 0 && row < computer->field_sync;
    for (size_t n = first < 8 ? 0 : first - 8; n < first + standard->line_clocks - 8; n++) {
        double us = ((double)n - (double)first) / 27, sync = sharp_gate(us, 0, sync_us);
        if (broad)
            sync = computer->gaps == GAPS_BEFORE  ? sharp_gate(us, 0, line_us - sync_us)
                   : computer->gaps == GAPS_AFTER ? 1 - sync
                                                  : sharp_gate(us, row ? -1 : 0, 99);
        double shown = line < 23 ? 0 : sharp_gate(us, fmax(9.2, sync_us + 1), line_us - 1.5);
        double level = shown * (us < 30 ? standard->white : standard->black) +
                       (1 - shown) * computer->white_porch * standard->white;
        volts[n] = (float)((level * (1 - sync) - standard->sync * sync) * 0.7 / 4096);
        double burst = broad ? 0 : sharp_gate(us, computer->burst_us[0], computer->burst_us[1]);
        if (burst > 0 && computer->burst_us[1] > 0)
            volts[n] += burst_volts(standard, n, burst);
    }
}

static struct composite computer_signal(struct computer computer)
{
    const struct standard *standard = computer.standard;
    int fields = computer.fields ? computer.fields : 4;
    computer.sync_us = computer.sync_us > 0 ? computer.sync_us : 4.7;
    computer.field_sync = computer.field_sync ? computer.field_sync : 3;
    struct composite signal = composite_silence((size_t)fields * 400 * standard->line_clocks);
    signal.count = 0;
    for (int field = 0; field < fields; field++) {
        int lines = standard->lines / 2 + (field >= computer.longer_from) * computer.longer_by;
        for (int line = 1; line <= lines; line++, signal.count += standard->line_clocks)
            computer_line(&computer, line, signal.volts, signal.count);
    }
    return signal;
}

// It must lock at its third whole field sync, with true numbers and levels.
static struct verdict computer_holds(struct computer computer)
{
    const struct standard *sent = computer.standard;
    rig_start(computer_signal(computer));
    rig_play();
    struct verdict verdict = rig_judge((struct truth){sent, .progressive_lines = sent->lines / 2});
    assert_true(rig_status()->locked);
    assert_ptr_equal(rig_status()->standard, sent);
    assert_int_equal(rig_status()->breaks + verdict.misnumbered, 0);
    assert_between(verdict.lines, 200, MOST_LOGGED);
    assert_between(verdict.worst_white_mv, 0, computer.white_porch ? 15 : 4);
    assert_between(verdict.worst_black_mv, 0, computer.white_porch ? 5 : 2);
    return verdict;
}

TEST(line_syncs_of_3_to_10_us_give_true_timing_and_levels)
{
    static const double widths_us[] = {3, 5.7, 6.5, 8, 10};
    for (size_t i = 0; i < COUNT(widths_us); i++) {
        struct computer computer = {i % 2 ? PAL : NTSC, .sync_us = widths_us[i]};
        assert_between(computer_holds(computer).worst_zero_h, 0, 0.1);
    }
}

TEST(a_field_sync_of_20_lines_will_do_with_any_gaps)
{
    for (enum gaps gaps = GAPS_BEFORE; gaps <= NO_GAPS; gaps++) {
        struct computer computer = {gaps == GAPS_AFTER ? NTSC : PAL, .burst_us = {5.5, 7.8},
                                    .field_sync = 20, .gaps = gaps, .fields = 5};
        struct verdict verdict = computer_holds(computer);
        assert_between(verdict.worst_flywheel, 0, 0.2);
        assert_int_equal(verdict.colourless + verdict.wrong_switch, 0);
    }
}

TEST(white_that_runs_up_to_sync_is_white)
{
    computer_holds((struct computer){PAL, .field_sync = 6, .gaps = NO_GAPS, .white_porch = true});
}

TEST(a_late_or_short_burst_is_measured_at_its_true_height)
{
    const struct computer computers[] = {
        {NTSC, .sync_us = 5.5, .burst_us = {6.4, 8.9}},
        {PAL, .sync_us = 4.7, .burst_us = {6.8, 9}},
        {NTSC, .sync_us = 4.7, .burst_us = {5.3, 6.5}},
        {PAL, .sync_us = 4.7, .burst_us = {5.6, 6.7}},
        {PAL, .sync_us = 6.5, .burst_us = {7, 9.2}},
    };
    for (size_t i = 0; i < COUNT(computers); i++) {
        struct verdict verdict = computer_holds(computers[i]);
        assert_int_equal(verdict.colourless + verdict.wrong_switch, 0);
        assert_between(verdict.worst_phase, 0, 3);
        assert_near(rig_status()->burst / (double)computers[i].standard->burst, 1, 0.04);
    }
}

TEST(colour_stripes_move_neither_hue_nor_saturation)
{
    static const struct {
        const struct standard *standard;
        int lines, every;
        double until_us;
    } stripes[] = {
        {NTSC, 4, 21, 6.45},
        {NTSC, 2, 17, 6.9},
        {NTSC, 6, 21, 8},
        {PAL, 4, 21, 6.9},
    };
    for (size_t i = 0; i < COUNT(stripes); i++) {
        const struct standard *sent = stripes[i].standard;
        struct composite signal = rig_bars(sent, 1.6);
        for (size_t line = 0; line < signal.count / sent->line_clocks; line++) {
            int row = (int)(line % sent->lines) % (sent->lines / 2 + 1) - 23;
            if (row < 0 || row > 230 || row % stripes[i].every >= stripes[i].lines)
                continue;
            for (size_t n = line * sent->line_clocks, t = 0; t < 220; n++, t++)
                signal.volts[n] *= t > 135 && (double)t < stripes[i].until_us * US ? -1 : 1;
        }
        struct verdict verdict = rig_holds(signal, (struct truth){.standard = sent});
        assert_between(verdict.worst_phase, 0, 3);
        assert_int_equal(verdict.wrong_switch, 0);
        assert_near(rig_status()->burst / (double)sent->burst, 1, 0.04);
    }
}

TEST(a_sound_carrier_is_no_burst_and_hides_none)
{
    for (int colour = 0; colour < 2; colour++) {
        struct composite signal =
            composite_encode((struct encoding){NTSC, .frames = 2, .no_colour = !colour});
        for (size_t n = 0; n < signal.count; n++) // 4.5 MHz
            signal.volts[n] += (colour ? 0.2F : 0.025F) * sinf((float)(n % 6) * (float)M_PI / 3);
        rig_start(signal);
        rig_play();
        assert_true(rig_status()->locked);
        assert_ptr_equal(rig_status()->standard, NTSC);
        assert_int_equal(rig_status()->colour, colour);
    }
}

static struct composite without(struct composite signal, size_t first, size_t count)
{
    signal.count -= count;
    memmove(signal.volts + first, signal.volts + first + count,
            (signal.count - first) * sizeof *signal.volts);
    return signal;
}

// From the first lock on.
static int lines_out_of_lock(void)
{
    int first = 0, count = 0;
    while (first < rig.lines && !rig.log[first].locked)
        first++;
    assert_true(first < rig.lines);
    for (int i = first; i < rig.lines - 1; i++)
        count += !rig.log[i].locked;
    return count;
}

TEST(lost_samples_twitch_the_picture_for_8_lines_and_its_framing_for_a_field)
{
    static const size_t drops[] = {400, 858, 1300, 8192, 65536, 400000};
    for (size_t i = 0; i < COUNT(drops); i++) {
        const struct standard *sent = i % 2 ? NTSC : PAL;
        long at = (long)(frame_clocks(sent) * 6 / 5);
        rig_start(without(rig_bars(sent, 2.7), (size_t)at, drops[i]));
        rig_play();
        struct truth truth = {sent, -(double)drops[i], .from = at + 8L * sent->line_clocks};
        assert_int_equal(lines_out_of_lock(), 0);
        assert_between(rig_judge(truth).worst_flywheel, 0, 46);
        truth.from = at + (long)frame_clocks(sent) / 2 + 50L * sent->line_clocks;
        struct verdict verdict = rig_judge(truth);
        assert_between(verdict.lines, 200, MOST_LOGGED);
        assert_int_equal(verdict.misnumbered + verdict.colourless, 0);

        // Only a move of the field by over 24 lines is a cut.
        int torn = 0;
        for (int line = 0; line < rig.lines; line++)
            torn += rig.log[line].torn;
        assert_int_equal(rig_status()->breaks, drops[i] > 25 * 1728UL);
        assert_between(torn, 1, 2);
    }
}

TEST(a_console_may_change_its_count_of_lines_without_losing_lock)
{
    static const int steps[] = {12, 27};
    for (size_t i = 0; i < COUNT(steps); i++) {
        const struct standard *sent = i ? PAL : NTSC;
        int step = steps[i];
        rig_start(computer_signal(
            (struct computer){sent, .fields = 8, .longer_from = 4, .longer_by = step}));
        rig_play();
        int lines = sent->lines / 2 + step;
        double origin = 4.0 * (lines - step) * sent->line_clocks;
        struct verdict verdict = rig_judge((struct truth){sent, origin, .progressive_lines = lines,
                                                          .from = rig.clock - 200L * 1728});
        assert_int_equal(lines_out_of_lock() + verdict.misnumbered, 0);
        assert_int_equal(rig_status()->lines, lines);
        assert_int_equal(rig_status()->breaks, step > 24);
    }
}

// Each field loses or repeats so many clocks, three times, in a bar of 8 lines without sync.
static struct composite searching(const struct standard *standard, long lost)
{
    struct composite bars = rig_bars(standard, 4), signal = composite_silence(2 * bars.count);
    long field = (long)frame_clocks(standard) / 2, from = 0;
    signal.count = 0;
    for (int bar = 0; bar < 3 * 8; bar++) {
        long to = bar / 3 * field + field * (50 + 17 * (bar % 3)) / 100;
        memcpy(signal.volts + signal.count, bars.volts + from, (to - from) * sizeof *bars.volts);
        signal.count += (size_t)(to - from);
        rig_fill(signal, (double)signal.count - 8 * 1728, 8 * 1728, 0.25);
        from = to + lost;
    }
    composite_free(bars);
    return signal;
}

TEST(a_deck_in_search_holds_lock_and_its_fields_keep_the_standard_numbers)
{
    static const double lost_lines[] = {3.03, 1.5, -2.3, 6};
    for (size_t i = 0; i < COUNT(lost_lines); i++) {
        const struct standard *sent = i % 2 ? NTSC : PAL;
        rig_start(searching(sent, lround(lost_lines[i] * sent->line_clocks)));
        rig_play();
        assert_int_equal(lines_out_of_lock(), 0);
        assert_true(rig_status()->interlaced && rig_status()->colour);
        assert_int_equal(rig_status()->lines, sent->lines);

        // Over the last frame each field's number is the true one at its first picture line.
        int tops = 0;
        for (int at = rig.lines - sent->lines; at < rig.lines - 1; at++) {
            const struct line_log *log = &rig.log[at];
            bool top = log->white_mv > 600 && log[-1].white_mv < 100 && log[-12].white_mv < 100;
            if (top)
                assert_int_equal(log->line, log->field_2 ? sent->lines / 2 + 24 : 23);
            tops += top;
            assert_false(log->torn);
        }
        assert_between(tops, 2, 3);
    }
}
