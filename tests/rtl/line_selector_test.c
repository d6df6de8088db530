// The pins and the recorder, on a scan that the bench counts. The signal at the connector is a
// hash of the time, so that a sample tells which clock it is from.
#include "dut.h"
#include "support/test.h"

enum { INPUT_LATE = 10, OUTPUT_EARLY = 4, LEAD = 48, DAC_BLANKING = 330 };

static struct dut *d;
static long now;
static int lines, line_clocks, interrupts, forced_code;

static int signal_at(long clock)
{
    return (int)((uint32_t)clock * 2654435761U >> 16) % 600 - 300;
}

static int line_at(long clock)
{
    return (int)(clock / line_clocks % lines) + 1;
}

static void tick(void)
{
    long in_frame = now % ((long)lines * line_clocks);
    d->h = (uint16_t)(now % line_clocks);
    d->line = (uint16_t)line_at(now);
    d->output_line = (uint16_t)line_at(now + 3L * line_clocks);
    d->fraction = (uint8_t)(7 * d->line);
    d->field_2 = 2 * in_frame >= (long)lines * line_clocks;
    d->input_code = (uint16_t)(forced_code ? forced_code : 6 * signal_at(now - INPUT_LATE));
    d->output_code = (uint16_t)(DAC_BLANKING + signal_at(now + OUTPUT_EARLY));
    dut_tick(d);
    interrupts += d->irq;
    now++;
}

static void run(long clocks)
{
    while (clocks-- > 0)
        tick();
}

static uint32_t transfer(bool write, uint32_t address, uint32_t data)
{
    d->bus = dut_request(write, address, data);
    tick();
    data = (uint32_t)d->reply;
    d->bus = 0;
    run(3); // the CPU is no quicker
    return data;
}

static void begin(int scan_lines, int clocks)
{
    if (d)
        dut_close(d);
    d = dut_open((uint32_t)scan_lines);
    dut_reset(d);
    d->locked = 1;
    lines = scan_lines;
    line_clocks = clocks;
    now = interrupts = forced_code = 0;
}

// A frame for each of 1150 line numbers is affordable because the lines are short.
TEST(the_trigger_spans_each_line_of_both_systems_and_no_other)
{
    for (int system = 525; system <= 625; system += 100) {
        begin(system, 4);
        for (int number = 1; number <= 625; number++) {
            transfer(true, REG_LINE_TRIGGER, (uint32_t)number);
            run(line_clocks);
            for (long end = now + (long)lines * line_clocks; now < end;) {
                tick();
                if (d->trigger != (line_at(now - 1) == number))
                    fail_msg("line %d chosen of %d: wrong on line %d", number, lines, d->line);
            }
        }
    }
}

TEST(a_new_line_number_neither_cuts_a_pulse_nor_starts_one_late)
{
    begin(625, 100);
    run(16 * 100 + 20);
    transfer(true, REG_LINE_TRIGGER, 30);
    assert_true(d->trigger);
    run(300);
    transfer(true, REG_LINE_TRIGGER, 20);
    assert_int_equal(d->line, 20);
    assert_false(d->trigger);
}

TEST(field_and_burst_gate_follow_the_scan_and_all_pins_need_lock)
{
    begin(20, 1728);
    for (int locked = 1; locked >= 0; locked--) {
        d->locked = (uint8_t)locked;
        for (int i = 0; i < 20 * 1728; i++) {
            tick();
            assert_int_equal(d->field, locked && !d->field_2);
            assert_int_equal(d->burst_gate, locked && d->h >= 130 && d->h < 130 + 4 * 27);
            assert_int_equal(d->trigger, locked && d->line == 17);
        }
    }
}

static void record(int first, uint32_t pattern, int windows, int start, int words, int bin)
{
    transfer(true, REG_LINE_WINDOW, (uint32_t)((start + LEAD) | words << 12 | bin << 24));
    transfer(true, REG_LINE_PATTERN, pattern);
    transfer(true, REG_LINE_RECORD, (uint32_t)(first | windows << 16));
}

static uint32_t progress(uint32_t mask)
{
    return (transfer(false, REG_LINE_PROGRESS, 0) & mask) / (mask & -mask);
}

// Returns the window's time.
static uint32_t check_window(long first_clock, int words, int bin, int gain, bool inverted)
{
    uint32_t time = transfer(false, REG_LINE_DATA, 0);
    for (long clock = first_clock; words > 0; words--) {
        int sum = 0;
        for (int i = 0; i < bin; i++, clock++)
            sum += inverted ? ~(gain * signal_at(clock)) : gain * signal_at(clock);
        assert_int_equal((int32_t)transfer(false, REG_LINE_DATA, 0), sum);
    }
    return time;
}

TEST(a_line_is_recorded_in_connector_time_from_either_source)
{
    for (uint32_t source = 0; source < 3; source++) {
        bool output = source == LINE_SELECTOR_SOURCE_PLAYBACK;
        begin(20, 1728);
        transfer(true, REG_LINE_SOURCE, source);
        record(9, 1, 1, -LEAD, 2080, 1);
        run(20L * 1728);
        assert_int_equal(interrupts, 1);
        assert_int_equal(progress(LINE_SELECTOR_PROGRESS_WORDS), 2081);
        assert_int_equal(progress(LINE_SELECTOR_PROGRESS_FRACTION), 7 * (output ? 6 : 9));
        check_window((output ? 5 : 8) * 1728 - LEAD, 2080, 1, output ? 1 : 6,
                     source == LINE_SELECTOR_SOURCE_INVERT);
    }
}

TEST(a_pattern_picks_lines_whose_sums_come_with_their_times)
{
    static const int picked[] = {5, 6, 36, 37, 38};
    begin(60, 400);
    record(5, 0x80000003, COUNT(picked), 20, 6, 63);
    run(60L * 400);
    assert_int_equal(progress(LINE_SELECTOR_PROGRESS_WORDS), COUNT(picked) * 7);
    uint32_t first_time = 0;
    for (size_t i = 0; i < COUNT(picked); i++) {
        uint32_t time = check_window((picked[i] - 1) * 400 + 20, 6, 63, 6, false);
        first_time = i ? first_time : time;
        assert_int_equal(time - first_time, (picked[i] - picked[0]) * 400);
    }
}

TEST(a_line_that_comes_too_soon_after_arming_is_taken_whole_a_frame_later)
{
    begin(10, 400);
    run(2 * 400 - 30);
    record(3, 1, 1, -LEAD, 100, 1);
    run(11L * 400);
    check_window(12 * 400 - LEAD, 100, 1, 6, false);
}

TEST(a_recording_that_is_too_long_keeps_its_beginning)
{
    begin(20, 1728);
    record(2, UINT32_MAX, 3, 0, 1700, 1);
    run(6L * 1728);
    assert_int_equal(progress(LINE_SELECTOR_PROGRESS_WORDS), 4096);
    check_window(1728, 1700, 1, 6, false);
}

TEST(one_sample_at_either_limit_marks_that_recording_as_clipped)
{
    static const int codes[] = {2047, 2031, -2048, -2032};
    begin(10, 400);
    for (size_t i = 0; i < COUNT(codes); i++) {
        record(5, 1, 1, 0, 10, 1);
        forced_code = codes[i];
        tick();
        forced_code = 0;
        run(10L * 400);
        assert_int_equal(progress(LINE_SELECTOR_PROGRESS_CLIPPED), i % 2 == 0);
    }
}

RUN_TESTS(cmocka_unit_test(the_trigger_spans_each_line_of_both_systems_and_no_other),
          cmocka_unit_test(a_new_line_number_neither_cuts_a_pulse_nor_starts_one_late),
          cmocka_unit_test(field_and_burst_gate_follow_the_scan_and_all_pins_need_lock),
          cmocka_unit_test(a_line_is_recorded_in_connector_time_from_either_source),
          cmocka_unit_test(a_pattern_picks_lines_whose_sums_come_with_their_times),
          cmocka_unit_test(a_line_that_comes_too_soon_after_arming_is_taken_whole_a_frame_later),
          cmocka_unit_test(a_recording_that_is_too_long_keeps_its_beginning),
          cmocka_unit_test(one_sample_at_either_limit_marks_that_recording_as_clipped))
