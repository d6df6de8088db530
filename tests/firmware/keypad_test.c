// What the keypad's keys do to `line.number`, and what the digits then show.
// Links: fw/panel/keypad.c fw/core/commands_settings.c
#include "core/settings.h"
#include "core/wait.h"
#include "support/fake_hardware.h"
#include "support/test.h"

static int32_t line;

static const struct setting settings[] = {
    {"line.number", "", &line, 17, .min = 1, .max = 625},
    {0},
};

FEATURE(example) = {.stage = STAGE_TOOLS, .settings = settings};

static void press(const char *keys)
{
    static const char layout[] = "123456789*0#";
    for (; *keys; keys++) {
        *fake_register(REG_PANEL_KEYS) = 1U << (strchr(layout, *keys) - layout);
        cpu_sleep();
        cpu_sleep();
        *fake_register(REG_PANEL_KEYS) = 0;
        cpu_sleep();
    }
}

// A byte of segments for each digit; bit 0 is segment a.
static uint32_t digits(void)
{
    features_poll();
    return *fake_register(REG_PANEL_DIGITS);
}

TEST(digits_shift_in_and_hash_loads_them)
{
    features_start();
    assert_int_equal(digits(), 0x0607);
    press("98");
    assert_int_equal(digits(), 0x6f7f);
    press("045");
    assert_int_equal(digits(), 0x3f666d);
    assert_int_equal(line, 17);
    press("#");
    assert_int_equal(digits(), 0x666d);
    assert_int_equal(line, 45);
}

TEST(star_clears_the_entry_and_hash_alone_does_nothing)
{
    features_start();
    press("5*#");
    assert_int_equal(digits(), 0x0607);
    press("5*623#");
    assert_int_equal(digits(), 0x7d5b4f);
    assert_int_equal(line, 623);
}

TEST(a_line_that_does_not_exist_shows_err_for_a_second_and_changes_nothing)
{
    features_start();
    const char *const entries[] = {"626#", "0#"};
    for (size_t i = 0; i < COUNT(entries); i++) {
        press(entries[i]);
        wait_ms(990);
        assert_int_equal(digits(), 0x795050);
        wait_ms(20);
        assert_int_equal(digits(), 0x0607);
        assert_int_equal(line, 17);
    }
}

TEST(the_digits_follow_the_console_even_over_an_error)
{
    features_start();
    press("700#");
    assert_int_equal(digits(), 0x795050);
    fake_command("set line.number 1");
    assert_int_equal(digits(), 0x06);
}

TEST(defaults_and_setting_the_line_restore_digits_that_were_written_from_outside)
{
    features_start();
    press("98");
    digits();
    fake_command("defaults");
    assert_int_equal(digits(), 0x0607);

    static const char *const commands[] = {"defaults", "set line.number 17"};
    for (size_t i = 0; i < COUNT(commands); i++) {
        *fake_register(REG_PANEL_DIGITS) = 0x123456;
        assert_int_equal(digits(), 0x123456);
        fake_command(commands[i]);
        assert_int_equal(digits(), 0x0607);
    }
}

RUN_TESTS(
    cmocka_unit_test(defaults_and_setting_the_line_restore_digits_that_were_written_from_outside),
    cmocka_unit_test(digits_shift_in_and_hash_loads_them),
    cmocka_unit_test(star_clears_the_entry_and_hash_alone_does_nothing),
    cmocka_unit_test(a_line_that_does_not_exist_shows_err_for_a_second_and_changes_nothing),
    cmocka_unit_test(the_digits_follow_the_console_even_over_an_error))
