// The panel's scanner and debouncer, against the model of its shift registers and contacts.
#include "board/panel.h"
#include "dut.h"
#include "support/test.h"

enum { MS = 27000, FIRST_BUTTON = 12 };

static struct dut *dut;
static struct panel *panel;
static struct pins pins;

static void power_up(uint32_t seed)
{
    if (dut) {
        dut_close(dut);
        panel_close(panel);
    }
    dut = dut_open(seed);
    panel = panel_open(seed);
    dut_reset(dut);
    dut->bus = dut_request(false, REG_PANEL_KEYS, 0);
}

// Returns the register of keys, which is read on every clock.
static uint32_t tick(void)
{
    dut_tick(dut);
    pins.panel_clk = dut->panel_clk;
    pins.panel_latch = dut->panel_latch;
    pins.panel_out = dut->panel_out;
    panel_clock(panel, &pins);
    dut->panel_in = pins.panel_in;
    dut->buttons = pins.buttons;
    return (uint32_t)dut->reply;
}

static void assert_one_clean_press(const char *keys, int bit)
{
    assert_null(panel_press(panel, keys));
    uint32_t last = 0;
    int changes = 0;
    while (panel_busy(panel)) {
        uint32_t held = tick();
        if (held && held != 1U << bit)
            fail_msg("%s read as %#x", keys, held);
        changes += held != last;
        last = held;
    }
    if (changes != 2)
        fail_msg("%s changed %d times", keys, changes);
}

TEST(each_bouncing_key_sets_its_own_bit_once)
{
    power_up(1);
    for (int key = 0; key < FIRST_BUTTON; key++)
        assert_one_clean_press((char[]){"123456789*0#"[key], '\0'}, key);
}

TEST(each_bouncing_button_sets_its_own_bit_once)
{
    power_up(2);
    assert_one_clean_press("freeze", FIRST_BUTTON + 1);
    assert_one_clean_press("path", FIRST_BUTTON + 2);
    assert_one_clean_press("save", FIRST_BUTTON + 4);
    assert_one_clean_press("previous", FIRST_BUTTON + 5);
    assert_one_clean_press("next", FIRST_BUTTON + 6);
}

TEST(a_change_of_five_milliseconds_is_ignored_either_way)
{
    power_up(3);
    for (uint32_t level = 0; level < 2; level++) {
        dut->buttons = level;
        dut_run(dut, 11L * MS);
        for (long clock = 0; clock < 64L * MS; clock++) {
            dut->buttons = level ^ (clock % (8L * MS) < 5L * MS);
            dut_tick(dut);
            assert_int_equal((uint32_t)dut->reply, level << FIRST_BUTTON);
        }
    }
}

TEST(the_digits_and_leds_follow_their_registers)
{
    char text[PANEL_DIGITS + 1];
    power_up(4);
    dut_write(dut, REG_PANEL_DIGITS, 0x7d5b4f);
    dut_write(dut, REG_PANEL_LEDS, 0x93);
    for (int clock = 0; clock < 2 * MS; clock++)
        tick();
    panel_display(panel, text);
    assert_string_equal(text, "623");
    assert_int_equal(dut->leds, 0x93);
}

TEST(a_press_that_names_nothing_is_refused)
{
    power_up(5);
    assert_contains(panel_press(panel, "12a"), "freeze");
    assert_non_null(panel_press(panel, ""));
    assert_false(panel_busy(panel));
}

RUN_TESTS(cmocka_unit_test(each_bouncing_key_sets_its_own_bit_once),
          cmocka_unit_test(each_bouncing_button_sets_its_own_bit_once),
          cmocka_unit_test(a_change_of_five_milliseconds_is_ignored_either_way),
          cmocka_unit_test(the_digits_and_leds_follow_their_registers),
          cmocka_unit_test(a_press_that_names_nothing_is_refused))
