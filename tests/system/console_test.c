// The firmware's own commands, through the simulated serial line.
#include "protocol/version.h"
#include "registers.h"
#include "support/product.h"
#include "support/test.h"

TEST(registers_are_reached_by_name_and_by_address)
{
    product_run("", "reg system.scratch 0x1234; peek 0x10000008; poke 0x10000008 -2;"
                    "reg system.scratch; poke 0x41fffffc 77; peek 0x41fffffc; reg system; version");
    assert_int_equal(product_number(1, NULL), 0x1234);
    assert_int_equal(product_number(3, NULL), 0xFFFFFFFE);
    assert_int_equal(product_number(5, NULL), 77);
    assert_int_equal(product_number(6, "system.identity"), 0x42504348);
    assert_string_equal(product_string(7, "firmware"), BACKPORCH_VERSION);
    assert_string_equal(product_string(7, "restart"), "power-up");
}

// Lines may be added to that file, and never changed or taken out.
TEST(every_register_released_as_stable_keeps_its_name_and_address)
{
    struct outcome run = shell("backporch run -e reg | awk '$3 == \"stable\" {print $1, $2}' | "
                               "diff $BACKPORCH_ROOT/tests/fixtures/stable_registers.txt -");
    assert_string_equal(run.out, "");
    assert_int_equal(run.status, 0);
}

TEST(an_unmapped_address_is_an_error_and_the_console_lives_on)
{
    struct outcome run = shell("backporch run --keep-going -e 'peek 0x20000000' "
                               "-e 'poke 0x10030000 1' -e 'reg system.identity'");
    assert_int_equal(run.status, 1);
    assert_contains(run.err, "address 0x20000000 is unmapped");
    assert_contains(run.err, "address 0x10030000 is unmapped");
    assert_contains(run.out, "0x42504348");
}

TEST(waits_take_their_time_even_with_no_input)
{
    product_run("", "wait fields 1; wait fields 2; wait ms 7");
    assert_near(product_time(1) - product_time(0), 0.040, 0.002);
    assert_between(product_time(2) - product_time(1), 0.007, 0.009);
}

TEST(every_setting_takes_the_value_that_it_lists_and_defaults_restores_it)
{
    struct outcome run = shell("backporch run -e list | grep -vx ok | tee before | "
                               "awk '{print \"set\", $1, $2}' >script && "
                               "backporch run script && backporch run -e 'set proc.gain 3' "
                               "-e 'set input.source b' -e defaults -e list | grep -vx ok | "
                               "cmp - before && cat before");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "stereo.dead_time");
}

TEST(a_refused_press_presses_nothing)
{
    struct outcome run = shell("backporch run --keep-going -e 'press 1 nonsense' -e display");
    assert_contains(run.err, "press takes");
    assert_string_equal(run.out, "17\n1 command other than expect failed\n0 passed, 0 failed\n");
}

#define MISBEHAVING "backporch run --keep-going --firmware $BACKPORCH_ROOT/build/misbehave.elf "

// Runs one command of an app that misbehaves, then `version`.
static struct outcome misbehave(const char *how)
{
    return shell(MISBEHAVING "-e 'reg system.watchdog 20' -e 'misbehave %s' -e version", how);
}

TEST(the_watchdog_restarts_hung_firmware_and_version_tells)
{
    struct outcome run = misbehave("hang");
    assert_contains(run.err, "the watchdog restarted the firmware");
    assert_contains(run.out, "restart: watchdog");
}

// Of a label in that app.
static const char *address_of(const char *culprit)
{
    static char text[32];
    snprintf(text, sizeof text, "at 0x%.8s",
             shell("nm $BACKPORCH_ROOT/build/misbehave.elf | grep ' at_%s$'", culprit).out);
    return text;
}

TEST(a_trap_gives_its_cause_and_address)
{
    static const char *const cases[][2] = {
        {"illegal", "an illegal instruction"}, {"abort", "a breakpoint or abort"},
        {"load", "a misaligned load"},         {"short_load", "a misaligned load"},
        {"store", "a misaligned store"},       {"short_store", "a misaligned store"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *address = address_of(cases[i][0]);
        struct outcome run = misbehave(cases[i][0]);
        assert_contains(run.err, cases[i][1]);
        assert_contains(run.err, address);
        assert_contains(run.out, "restart: trap");
    }
    assert_contains(misbehave("jump").err, "a jump out of memory at 0x30000000");
}

TEST(a_store_through_null_is_reported_and_the_firmware_can_still_restart)
{
    const char *address = address_of("null");
    struct outcome run = shell(MISBEHAVING "-e 'misbehave null' -e 'poke 0x100 0' "
                                           "-e 'misbehave abort' -e version");
    assert_contains(run.err, "address 0x00000000 holds code");
    assert_contains(run.err, address);
    assert_contains(run.err, "address 0x00000100 holds code");
    assert_contains(run.out, "restart: trap");
}

TEST(the_stack_may_take_what_the_heap_has_not_and_no_more)
{
    struct outcome run = shell(MISBEHAVING "-e 'use 0 16000' -e 'use 200000 8' -e version");
    assert_contains(run.err, "the heap is full");
    assert_contains(run.out, "restart: power-up");

    // The heap ends 8 kB short of the top.
    run = shell(MISBEHAVING "-e \"use $((%u - 8192 - 0x$(nm $BACKPORCH_ROOT/build/misbehave.elf | "
                            "sed -n 's/ . __heap_start//p'))) 4000\" -e version -e 'use 0 9000' "
                            "-e version",
                RAM_BYTES);
    assert_contains(run.out, "restart: power-up");
    assert_contains(run.err, "trap: the stack overflowed at 0x");
    assert_contains(run.out, "restart: trap");
}

RUN_TESTS(cmocka_unit_test(registers_are_reached_by_name_and_by_address),
          cmocka_unit_test(every_register_released_as_stable_keeps_its_name_and_address),
          cmocka_unit_test(an_unmapped_address_is_an_error_and_the_console_lives_on),
          cmocka_unit_test(waits_take_their_time_even_with_no_input),
          cmocka_unit_test(every_setting_takes_the_value_that_it_lists_and_defaults_restores_it),
          cmocka_unit_test(a_refused_press_presses_nothing),
          cmocka_unit_test(the_watchdog_restarts_hung_firmware_and_version_tells),
          cmocka_unit_test(a_trap_gives_its_cause_and_address),
          cmocka_unit_test(a_store_through_null_is_reported_and_the_firmware_can_still_restart),
          cmocka_unit_test(the_stack_may_take_what_the_heap_has_not_and_no_more))
