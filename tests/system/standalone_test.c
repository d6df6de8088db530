// The board with no computer: presets in flash, the keypad, the buttons and the LEDs.
#include "board/flash_chip.h"
#include "preset/record.h"
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

enum { LOCK_A = 1, LOCK_B = 2, COLOUR = 4, TBC = 8, CLIPPING = 16, FROZEN = 32, FAILED = 64 };

static void write_bars(const char *path, double gain)
{
    struct composite bars = composite_encode((struct encoding){.standard = PAL, .frames = 4});
    composite_write(composite_scale(bars, gain, 0), path);
    composite_free(bars);
}

// An erased chip but for preset 0, as the first release wrote it. The fixture never changes.
static void write_first_format(const char *path)
{
    struct outcome made = shell("head -c %d /dev/zero | tr '\\0' '\\377' > %s && dd status=none "
                                "if=\"$BACKPORCH_ROOT/tests/fixtures/preset_format_1.bin\" of=%s "
                                "oflag=seek_bytes seek=%d conv=notrunc",
                                FLASH_CHIP_BYTES, path, path, RECORD_BASE);
    assert_int_equal(made.status, 0);
}

TEST(a_save_leaves_the_video_alone_and_is_in_force_at_the_next_power_up)
{
    static const char before[] = "set proc.path tbc; set proc.gain 80; set line.number 330;"
                                 "wait lock; wait fields 4";
    write_bars("bars.s16", 1);
    product_run("-i bars.s16 --loop -o saved.s16 --flash flash.bin",
                "%s; preset save 0; wait fields 1", before);
    double saved_at = product_time(5);
    product_run("-i bars.s16 --loop -o plain.s16", "%s; wait fields 3", before);

    struct composite saved = composite_read("saved.s16"), plain = composite_read("plain.s16");
    size_t count = saved.count < plain.count ? saved.count : plain.count;
    assert_true(count > saved_at * 27e6);
    assert_true(memcmp(saved.volts, plain.volts, count * sizeof *saved.volts) == 0);
    composite_free(saved);
    composite_free(plain);

    product_run("-i bars.s16 --loop --flash flash.bin",
                "wait lock; get proc.path; get proc.gain; display; get status.preset");
    assert_between(product_time(0), 0, 0.1);
    assert_string_equal(product_string(1, NULL), "tbc");
    assert_int_equal(product_number(2, NULL), 80);
    assert_string_equal(product_string(3, NULL), "330");
    assert_string_equal(product_string(4, NULL), "loaded");
}

TEST(a_preset_of_the_first_format_sets_all_that_it_names)
{
    write_first_format("first.bin");
    struct outcome lost =
        shell("backporch run --flash first.bin -e 'preset save 1' && "
              "tail -c +25 \"$BACKPORCH_ROOT/tests/fixtures/preset_format_1.bin\" > old.txt && "
              "tail -c +%d first.bin | head -c %d | tr -d '\\377' > new.txt && "
              "! grep -vxFf new.txt old.txt",
              RECORD_BASE + 2 * 4096 + 25, RECORD_MAX_LENGTH);
    if (lost.status != 0)
        fail_msg("these did not come back: %s%s", lost.out, lost.err);
}

TEST(a_damaged_preset_gives_the_defaults_and_says_so_everywhere)
{
    write_first_format("damaged.bin");
    shell("sed -i 's/proc.gain 110/proc.gain 111/' damaged.bin");
    assert_contains(shell("backporch run --flash damaged.bin -e version").err, "0 is damaged");

    product_run("--flash damaged.bin",
                "get proc.gain; get status.preset; wait ms 9; reg panel.leds");
    assert_int_equal(product_number(0, NULL), 100);
    assert_string_equal(product_string(1, NULL), "damaged");
    assert_int_equal(product_number(3, NULL), FAILED);
}

TEST(the_keypad_and_the_console_agree_on_the_line)
{
    product_run("", "display; press 23#; get line.number; press 0#; display; get line.number;"
                    "set line.number 625; display");
    assert_string_equal(product_string(0, NULL), "17");
    assert_int_equal(product_number(2, NULL), 23);
    assert_string_equal(product_string(4, NULL), "Err");
    assert_int_equal(product_number(5, NULL), 23);
    assert_string_equal(product_string(7, NULL), "625");
}

TEST(the_buttons_freeze_step_switch_and_save_and_the_leds_follow)
{
    write_bars("bars.s16", 1);
    product_run("-i bars.s16 --loop --flash buttons.bin",
                "wait lock; press freeze; show; wait ms 9; reg panel.leds; press freeze; show;"
                "show ramp; press previous; show; show white; press next; press next; show;"
                "press path; reg panel.leds; press save; version; display");
    assert_string_equal(product_string(2, NULL), "15");
    assert_int_equal(product_number(4, NULL), LOCK_A | COLOUR | FROZEN);
    assert_string_equal(product_string(6, NULL), "live");
    assert_string_equal(product_string(9, NULL), "15");
    assert_string_equal(product_string(13, NULL), "bars");
    assert_int_equal(product_number(15, NULL), LOCK_A | COLOUR | TBC);
    assert_string_equal(product_string(18, NULL), "P0");

    write_bars("hot.s16", 1.6);
    product_run("-b hot.s16 --loop --flash buttons.bin",
                "wait ms 100; reg panel.leds; show; press previous; press previous; show;"
                "show vectors; press next; show");
    assert_int_equal(product_number(1, NULL), LOCK_B | TBC | CLIPPING);
    assert_string_equal(product_string(2, NULL), "bars");
    assert_string_equal(product_string(5, NULL), "white");
    assert_string_equal(product_string(8, NULL), "ramp"); // past sixteen empty slots
}

RUN_TESTS(cmocka_unit_test(a_save_leaves_the_video_alone_and_is_in_force_at_the_next_power_up),
          cmocka_unit_test(a_preset_of_the_first_format_sets_all_that_it_names),
          cmocka_unit_test(a_damaged_preset_gives_the_defaults_and_says_so_everywhere),
          cmocka_unit_test(the_keypad_and_the_console_agree_on_the_line),
          cmocka_unit_test(the_buttons_freeze_step_switch_and_save_and_the_leds_follow))
