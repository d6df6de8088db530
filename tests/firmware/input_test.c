// The inputs' firmware on made-up registers. tests/rtl/video_input_test.c has it on the RTL.
// Links: fw/input/input.c fw/core/commands_settings.c
#include "core/feature.h"
#include "input/front_end.h"
#include "support/fake_hardware.h"
#include "support/test.h"

static void add_to_tally(uint32_t address, uint32_t count, uint32_t each)
{
    uint32_t *tally = fake_register(address);
    *tally = ((*tally & SYNC_LINES_COUNT) + FIELD_PUT(SYNC_LINES_COUNT, count)) |
             FIELD_PUT(SYNC_LINES_SUM, *tally + count * each);
}

// One field without colour, of so many half lines. Returns the gain, where 1 is unity.
static double field(unsigned halves, double sync_mv, double white_mv)
{
    uint32_t *status = fake_register(REG_INPUT_A_STATUS);
    uint32_t syncs = FIELD_GET(SYNC_STATUS_SYNCS, *status);
    *status |= SYNC_STATUS_LINE_LOCK;
    for (int ms = 0; ms < 20; ms++) {
        add_to_tally(REG_INPUT_A_LINES, 15, 1728);
        add_to_tally(REG_INPUT_A_HEIGHTS, 15, (uint32_t)(sync_mv * 2.048 * 3.75));
        cpu_sleep();
    }
    *status = (*status & SYNC_STATUS_ACCEPTED) | SYNC_STATUS_LINE_LOCK |
              FIELD_PUT(SYNC_STATUS_SYNCS, syncs + 1) | FIELD_PUT(SYNC_STATUS_INTERVAL, halves);
    *fake_register(REG_INPUT_A_LEVELS) = FIELD_PUT(SYNC_LEVELS_WHITE, white_mv * 2.048 * 15);
    features_interrupt(EVENT_INPUT_A);

    *status &= ~SYNC_STATUS_ACCEPTED;
    *status |= input_status(INPUT_A)->locked ? SYNC_STATUS_ACCEPTED : 0;
    return reg_read(REG_INPUT_A_GAIN) / (double)UNITY_GAIN;
}

static void start(void)
{
    *fake_register(REG_INPUT_A_STATUS) = 0;
    *fake_register(REG_INPUT_A_PERIOD) = 1728 << 8;
    features_start();
}

TEST(gain_follows_sync_until_white_would_pass_109_percent)
{
    static const double cases[][3] = {
        {300, 700, 1}, {150, 350, 2}, {150, 378, 2}, {150, 385, 700 / 385.0}, {120, 700, 1},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        start();
        assert_near(field(625, cases[i][0], cases[i][1]) / cases[i][2], 1, 0.001);
    }
}

TEST(one_dark_field_does_not_pump_a_gain_that_white_limits)
{
    start();
    field(625, 120, 700);
    assert_between(field(625, 120, 0), 1, 1.04);
}

TEST(a_written_gain_holds_while_the_signal_is_steady)
{
    start();
    field(625, 300, 700);
    reg_write(REG_INPUT_A_GAIN, 2 * UNITY_GAIN);
    assert_near(field(625, 300.2, 700), 2, 0);
    fake_command("set input.agc on");
    assert_near(reg_read(REG_INPUT_A_GAIN), UNITY_GAIN, 10);
}

TEST(the_wandering_line_counts_of_a_tape_in_search_lock)
{
    static const unsigned halves[] = {630, 634, 629, 633, 631, 628};
    start();
    for (size_t i = 0; i < COUNT(halves); i++) {
        field(halves[i], 300, 700);
        assert_int_equal(input_status(INPUT_A)->locked, i >= 3);
    }
}

TEST(a_change_from_interlaced_to_progressive_counts_once)
{
    start();
    field(525, 286, 700);
    for (int i = 0; i < 6; i++)
        field(526, 286, 700);
    assert_string_equal(fake_command("get status.lock"), "true");
    assert_string_equal(fake_command("get status.lines"), "263");
    assert_string_equal(fake_command("get status.lock_losses"), "1");
}

TEST(input_b_is_refused_in_a_build_without_it)
{
    start();
    assert_contains(fake_command("set input.source b"), "no input B");
    assert_string_equal(fake_command("get status.b.lock"), "false");
}

TEST(no_register_contents_upset_the_arithmetic)
{
    uint64_t seed = 1;
    int locks = 0;
    start();
    for (int i = 0; i < 20000; i++) {
        for (uint32_t offset = SYNC_CLIPPED; offset <= SYNC_ENVELOPE_LATE; offset += 4)
            *fake_register(PAGE_INPUT_A + offset) =
                random_bits(&seed) >> random_bits(&seed) % 4 * 7;
        *fake_register(REG_INPUT_A_STATUS) =
            i % 50
                ? SYNC_STATUS_LINE_LOCK | SYNC_STATUS_ACCEPTED | FIELD_PUT(SYNC_STATUS_SYNCS, i) |
                      FIELD_PUT(SYNC_STATUS_INTERVAL, i / 50 % 2 ? 525 : 625)
                : random_bits(&seed);
        features_interrupt(EVENT_TICK | EVENT_INPUT_A);
        locks += input_status(INPUT_A)->locked;
        assert_between(reg_read(REG_INPUT_A_GAIN), 1, SYNC_GAIN_VALUE);
        assert_between(input_status(INPUT_A)->period >> 16, LEAST_PERIOD, MOST_PERIOD);
    }
    assert_between(locks, 5000, 20000);
}

RUN_TESTS(cmocka_unit_test(gain_follows_sync_until_white_would_pass_109_percent),
          cmocka_unit_test(one_dark_field_does_not_pump_a_gain_that_white_limits),
          cmocka_unit_test(a_written_gain_holds_while_the_signal_is_steady),
          cmocka_unit_test(the_wandering_line_counts_of_a_tape_in_search_lock),
          cmocka_unit_test(a_change_from_interlaced_to_progressive_counts_once),
          cmocka_unit_test(input_b_is_refused_in_a_build_without_it),
          cmocka_unit_test(no_register_contents_upset_the_arithmetic))
