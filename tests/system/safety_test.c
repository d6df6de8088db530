// What must never lose a user's data, hang, or hide a failure.
#include "support/product.h"
#include "support/test.h"

TEST(no_command_writes_to_a_file_that_the_run_is_using)
{
    static const char *const commands[] = {
        "save 0 ./in.raw",      "save 0 link.png",     "waveform link.png",
        "vectors link.png",     "screenshot link.png", "record link.y4m 1",
        "log in.raw proc.gain", "log s.bp proc.gain",  "log pins.vcd proc.gain"};
    shell("head -c 99999 /dev/urandom | tee in.raw > copy; ln -s in.raw link.png; ln in.raw "
          "link.y4m");
    FILE *script = fopen("s.bp", "w");
    for (size_t i = 0; i < COUNT(commands); i++)
        fprintf(script, "%s\n", commands[i]);
    fclose(script);
    struct outcome run = shell("backporch run s.bp -i in.raw --pins pins.vcd --keep-going 2>&1 | "
                               "grep -c 'would overwrite'; cmp in.raw copy");
    assert_int_equal(strtol(run.out, NULL, 10), COUNT(commands));
    assert_int_equal(run.status, 0);
}

// The first has read the file, and is waiting, while the second saves.
static struct outcome save_twice(int first, int second)
{
    return shell(
        "rm -f chip; coproc backporch run - --flash chip; exec 3<&${COPROC[0]} 4>&${COPROC[1]}; "
        "echo get line.number >&4; read -u 3; "
        "backporch run --flash chip -e 'set line.number 22' -e 'preset save %d' || exit 9; "
        "printf 'set line.number 11\\npreset save %d\\n' >&4; "
        "pid=$COPROC_PID; exec 4>&- {COPROC[1]}>&-; wait $pid",
        second, first);
}

TEST(two_programs_on_one_flash_file_keep_each_others_presets)
{
    assert_int_equal(save_twice(1, 2).status, 0);
    product_run("--flash chip", "preset load 1; get line.number; preset load 2; get line.number");
    assert_int_equal(product_number(1, NULL), 11);
    assert_int_equal(product_number(3, NULL), 22);
}

TEST(a_preset_that_another_program_has_just_saved_is_not_overwritten)
{
    struct outcome run = save_twice(3, 3);
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "another program has saved the same preset");
    product_run("--flash chip", "preset load 3; get line.number");
    assert_int_equal(product_number(1, NULL), 22);
}

TEST(firmware_that_keeps_restarting_is_an_error_with_its_cause)
{
    struct outcome run =
        shell("timeout 100 backporch run --firmware $BACKPORCH_ROOT/build/unsteady.elf -e version");
    assert_int_equal(run.status, 1);
    assert_contains(run.err, "restarts again and again: trap");
}

TEST(a_watchdog_that_is_set_too_short_restarts_the_firmware_once)
{
    struct outcome run = shell("timeout 100 backporch run --keep-going -e 'reg system.watchdog 2' "
                               "-e list -e version -e 'reg system.watchdog'");
    assert_contains(run.out, "restart: watchdog");
    assert_contains(run.out, "1 command other than expect failed");
}

TEST(keep_going_counts_failed_commands_on_a_line_before_the_expects)
{
    struct outcome run = shell("backporch run --keep-going -e 'show 3' -e 'expect proc.gain == 1' "
                               "-e 'save \"' -e 'expect proc.gain == 100'");
    assert_string_equal(run.out, "2 commands other than expect failed\n1 passed, 1 failed\n");
    assert_string_equal(shell("backporch run --keep-going -e clear").out, "0 passed, 0 failed\n");
}

RUN_TESTS(cmocka_unit_test(no_command_writes_to_a_file_that_the_run_is_using),
          cmocka_unit_test(two_programs_on_one_flash_file_keep_each_others_presets),
          cmocka_unit_test(a_preset_that_another_program_has_just_saved_is_not_overwritten),
          cmocka_unit_test(firmware_that_keeps_restarting_is_an_error_with_its_cause),
          cmocka_unit_test(a_watchdog_that_is_set_too_short_restarts_the_firmware_once),
          cmocka_unit_test(keep_going_counts_failed_commands_on_a_line_before_the_expects))
