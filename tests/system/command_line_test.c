// The host program's jobs, options, replies and exit status.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

static void assert_ends(struct outcome run, int status, const char *message)
{
    assert_contains(run.err, message);
    assert_int_equal(run.status, status);
}

static void write_card(void)
{
    if (!file_exists("card.s16"))
        composite_write(composite_hacktv(PAL, 4, "--vits"), "card.s16");
}

TEST(help_fits_a_screen_and_starts_with_examples)
{
    assert_string_equal(shell("backporch --help | head -2 | cut -c1-16").out,
                        "Examples:\n  backporch grab\n");
    assert_string_equal(shell("backporch --help | awk 'NR > 23 || length > 80'").out, "");
    assert_contains(shell("backporch --version").out, "backporch 1.");
    struct outcome run = shell("backporch run -e help -e 'help expect'");
    assert_contains(run.out, "capture [SLOT [COUNT]]");
    assert_contains(strstr(run.out, "wait end"), "expect NAME OP VALUE");
}

TEST(bad_usage_and_unusable_files_exit_2_and_say_what_is_wrong)
{
    static const char *const cases[][2] = {
        {"", "Examples:"},
        {"garb out.png", "did you mean grab?"},
        {"run --jsno", "did you mean --json?"},
        {"grab", "usage: backporch grab OUT.png"},
        {"grab out.png", "give -i FILE"},
        {"grab out.jpg -i a", "must end in .png, .pgm, .y4m or .raw"},
        {"grab absent/out.png -i a", "absent/out.png: No such file"},
        {"grab out.png -i", "-i needs a value"},
        {"grab out.png -i absent.s16", "absent.s16: No such file"},
        {"grab out.png -i a --rate 11.9M", "the limits are 12M and 100M"},
        {"grab out.png -b a --rate-b 101e6", "--rate-b 101e6: the limits"},
        {"grab out.png -i a --rate fast", "27000000, 28.636e6 or 40M"},
        {"grab out.png -i a --format s24", "s16, u16, s8, u8 and f32"},
        {"grab out.png -i a --scale 0", "other than 0"},
        {"line 626 out.png", "from 1 to 625"},
        {"line 17 out.txt", ".png or .csv"},
        {"process -i a", "-i IN -o OUT"},
        {"process -i a -o b --loop", "never end"},
        {"process -i a -o ./a", "-o would overwrite the input -i"},
        {"process -i - -o a < a", "-o would overwrite the input -i"},
        {"run - -i -", "cannot both read standard input"},
        {"run -i -", "cannot both read standard input"},
        {"measure -i - -b -", "cannot both read standard input"},
        {"run -e list -o - --pins -", "cannot both write standard output"},
        {"run -e list --port tty -i a", "-i is for the simulation"},
        {"serve --port tty", "for the simulation"},
        {"run -e list --port absent", "absent: No such file"},
        {"run -e list --port a", "not a serial port"},
        {"run -e list --trace-from 5", "need --trace"},
        {"run -e list --firmware a", "a: it is not an ELF file"},
        {"run -e list --flash a", "no image of the flash"},
        {"run absent.bp", "absent.bp: No such file"},
        {"run long.bp", "long.bp:2: the line is too long"},
    };
    shell("echo samples > a; printf 'list\\n%%05000d\\n' 0 > long.bp");
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct outcome run = shell("backporch %s", cases[i][0]);
        assert_ends(run, 2, cases[i][1]);
        assert_string_equal(run.out, "");
    }
    assert_string_equal(shell("cat a; ls out.* 2>/dev/null").out, "samples\n");
}

TEST(commands_run_before_the_script_and_the_first_failure_ends_it_naming_the_line)
{
    file_write("my.bp", "\xef\xbb\xbfGET\tProc.Gain\r\n\r\nSET capture.color OFF # grey\r\n"
                        "get capture.colour\r\nsave 3 a.png\r\nget proc.gain\r\n");
    struct outcome run = shell("backporch run my.bp -e 'set proc.gain 0x50'");
    assert_string_equal(run.out, "80 %\noff\n");
    assert_string_equal(run.err, "backporch: my.bp:5: slot 3 is empty\n");
    assert_int_equal(run.status, 1);
    assert_string_equal(shell("echo get line.number | backporch run").out, "17\n");
    assert_ends(shell("backporch run -e 'expcet a'"), 1, "did you mean expect?");
    assert_ends(shell("backporch run -e \"get $(printf %%0300d 0)\""), 1, "the limit is 255");
}

TEST(json_is_one_object_a_command_with_typed_values_and_the_time)
{
    struct outcome run = shell("backporch run --json -e 'get line.number' -e '# nothing' "
                               "-e 'get input.agc' -e 'get proc.path' -e $'get caf\\xe9' | "
                               "sed -E 's/0\\.0[0-9]+\\}$/T}/; s/(\"error\": ).*,/\\1E,/'");
    assert_string_equal(
        run.out,
        "{\"command\": \"get line.number\", \"ok\": true, \"value\": 17, \"time\": T}\n"
        "{\"command\": \"get input.agc\", \"ok\": true, \"value\": true, \"time\": T}\n"
        "{\"command\": \"get proc.path\", \"ok\": true, \"value\": \"direct\", \"time\": T}\n"
        "{\"command\": \"get café\", \"ok\": false, \"error\": E, \"time\": T}\n");
}

TEST(expect_compares_numbers_units_words_and_booleans_and_keep_going_counts)
{
    file_write("true.bp", "set proc.setup 7.5 IRE\nexpect proc.setup == 7.5 IRE\n"
                          "expect proc.setup within 0.05 V 55mV\nexpect proc.gain >= 100%\n"
                          "expect proc.gain <= 0x64\nexpect proc.gain > 99.5\n"
                          "expect proc.gain < 101\nexpect proc.gain != 99\n"
                          "expect input.agc == ON\nexpect status.lock == no\n"
                          "expect proc.path != tbc\nexpect capture.mode == Native\n");
    struct outcome run = shell("backporch run --keep-going true.bp");
    assert_string_equal(run.err, "");
    assert_string_equal(run.out, "11 passed, 0 failed\n");
    assert_int_equal(run.status, 0);

    file_write("false.bp", "expect proc.gain > 100\nexpect proc.gain within 0 99\n"
                           "expect proc.gain == 100 us\nexpect proc.sync < 300\nnonsense\n"
                           "expect input.agc != on\nexpect input.agc != maybe\n"
                           "expect proc.gain = 100\nexpect proc.gain.0 == 100\n"
                           "expect proc.gain == 100\n");
    run = shell("backporch run --keep-going false.bp");
    assert_string_equal(run.out, "1 command other than expect failed\n1 passed, 8 failed\n");
    assert_ends(run, 1, "false.bp:2: proc.gain is 100, expected within 0 99");
}

TEST(log_appends_rows_under_one_header_and_refuses_another)
{
    struct outcome run = shell("for gain in 80 90; do backporch run -e \"set proc.gain $gain\" "
                               "-e 'log log.csv proc.gain proc.path input.agc'; done; "
                               "backporch run -e 'log log.csv proc.gain'");
    assert_ends(run, 1, "its header is not proc.gain");
    assert_string_equal(shell("cat log.csv").out,
                        "proc.gain,proc.path,input.agc\n80,direct,true\n90,direct,true\n");
}

TEST(wait_end_waits_for_the_selected_input_and_never_hangs)
{
    composite_write(composite_silence(27000 * 10), "ten.s16");
    product_run("-i ten.s16 -b ten.s16 --rate 18M --format-b u8",
                "wait end; set input.source b; wait end");
    assert_near(product_time(0), 0.015, 0.00001);
    assert_near(product_time(2), 0.030, 0.00001); // twice as many bytes, at A's rate
    assert_ends(shell("backporch run -e 'wait end'"), 1, "nothing is at input A");
    assert_ends(shell("backporch run -e 'wait end' -i ten.s16 --loop"), 1, "never ends");
}

TEST(output_and_pins_share_one_time_and_a_command_line_always_gives_the_same_bytes)
{
    struct outcome run = shell("backporch run -e 'wait ms 8' -e 'get line.number' -o - "
                               "--pins pins.vcd > one.s16 && backporch run -e 'wait ms 8' "
                               "-e 'get line.number' -o two.s16 && cmp one.s16 two.s16");
    assert_int_equal(run.status, 0);
    assert_string_equal(run.err, "17\n");
    assert_string_equal(shell("awk '/^.var wire 1/ {printf \"%%s \", $5}' pins.vcd").out,
                        "locked trigger field burst_gate csync_n stereo_sync shutter_common "
                        "shutter_left shutter_right ");

    run = shell("awk '$5 == \"csync_n\" {fall = 0 $4} /^#/ {now = substr($0, 2)} "
                "$0 == fall {before = last; last = now} END {print before}' pins.vcd");
    double clock = strtod(run.out, NULL) * 0.027;
    struct composite out = composite_read("one.s16");
    assert_between(clock, 27000, out.count);
    assert_near(composite_at(out, clock - 15), 0, 0.001);
    assert_between(composite_at(out, clock - 2), -0.15, 0);
    assert_between(composite_at(out, clock + 2), -0.3, -0.15);
    assert_near(composite_at(out, clock + 30), -0.3, 0.002);
}

TEST(a_trace_holds_the_time_between_its_bounds)
{
    if (!product_can_trace()) {
        assert_ends(shell("backporch run -e version --trace a.fst"), 2, "QUICK=1");
        assert_false(file_exists("a.fst"));
        return;
    }
    product_run("--trace a.fst --trace-from 1 --trace-to 1.25", "version");

    // The header: a type, a length, then the first and last times; its 74th byte is their unit.
    uint8_t header[74];
    FILE *file = fopen("a.fst", "rb");
    assert_int_equal(fread(header, 1, sizeof header, file), sizeof header);
    fclose(file);
    double times[2] = {0};
    for (int i = 0; i < 16; i++)
        times[i / 8] = times[i / 8] * 256 + header[9 + i];
    assert_near(times[0] * pow(10, (int8_t)header[73]), 0.00100, 1e-6);
    assert_near(times[1] * pow(10, (int8_t)header[73]), 0.00125, 1e-6);
}

// There is no room for the names of the signals, or none for their changes.
TEST(a_trace_that_does_not_fit_leaves_the_old_one)
{
    if (!product_can_trace())
        skip();
    for (int kilobytes = 20; kilobytes <= 2000; kilobytes *= 100) {
        assert_ends(shell("mkdir -p kept; echo old >kept/a.fst; ulimit -f %d; "
                          "backporch run -e 'wait ms 1' --trace kept/a.fst",
                          kilobytes),
                    2, "kept/a.fst: File too large");
        assert_string_equal(shell("ls kept; cat kept/*").out, "a.fst\nold\n");
    }
}

TEST(line_lists_a_line_and_measure_prints_a_table_from_a_file_that_is_too_short)
{
    write_card();
    assert_int_equal(shell("backporch line 100 line.csv -i card.s16").status, 0);
    assert_string_equal(shell("head -1 line.csv").out, "us,mv\n");
    assert_near(strtod(shell("sed -n '60s/.*,//p' line.csv").out, NULL), -300, 3);

    struct outcome run = shell("head -c 2160000 card.s16 | backporch measure -i -");
    assert_int_equal(run.status, 0);
    const char *row = strstr(run.out, "sync_mv   ");
    assert_non_null(row);
    assert_near(strtod(row + strlen("sync_mv"), NULL), 300, 3);
    assert_memory_equal(row + 30, " mV\n", 4);
}

TEST(the_example_check_passes_a_good_signal_and_a_null_or_a_whole_list_fails)
{
    write_card();
    struct outcome run = shell(
        "{ cat $BACKPORCH_ROOT/docs/examples/check-signal.bp; "
        "echo 'expect measure.multiburst_db.9 < 1'; echo 'expect measure.multiburst_db < 1'; "
        "} | backporch run - -e 'expect measure.sync_mv != 0' -i card.s16 --loop --keep-going");
    assert_contains(run.out, "\n5 passed, 3 failed\n");
    assert_contains(run.err, "-e 'expect measure.sync_mv != 0': ");
    assert_contains(run.err, "counted from 0");
    assert_contains(run.err, "pick from it");
    assert_near(strtod(shell("tail -1 signal.csv").out, NULL), 300, 3);
}

TEST(process_runs_until_the_last_frame_is_out_of_the_frame_store)
{
    struct image pictures[4];
    for (int i = 0; i < 4; i++)
        pictures[i] = image_flat(720, 576, i == 3, i == 3, i == 3);
    composite_write(composite_encode((struct encoding){PAL, 4, pictures, .picture_count = 4}),
                    "in.s16");
    assert_int_equal(
        shell("backporch process -i - -o - -e 'set proc.path tbc' < in.s16 > out.s16").status, 0);

    struct composite out = composite_read("out.s16");
    size_t white = 0;
    for (size_t n = 0; n < out.count; n++)
        white += out.volts[n] > 0.6;
    assert_between(white / 27.0 / 52, 570, 2 * 576); // lines
    assert_between(out.count, 4 * frame_clocks(PAL), 6.1 * frame_clocks(PAL));
}

TEST(process_fails_on_a_file_that_never_locks_and_names_the_option)
{
    composite_write(composite_resample(composite_hacktv(PAL, 2, ""), 40e6), "in.s16");
    file_write("kept.s16", "good\n");
    struct outcome run = shell("backporch process -i in.s16 -o kept.s16");
    assert_int_equal(run.status, 1);
    assert_contains(run.err, "never locked");
    assert_contains(run.err, "--rate 40000000");
    assert_string_equal(shell("cat kept.s16").out, "good\n");
    assert_int_equal(shell("backporch process -i in.s16 -o kept.s16 -e 'show bars'").status, 0);
}

RUN_TESTS(
    cmocka_unit_test(help_fits_a_screen_and_starts_with_examples),
    cmocka_unit_test(bad_usage_and_unusable_files_exit_2_and_say_what_is_wrong),
    cmocka_unit_test(commands_run_before_the_script_and_the_first_failure_ends_it_naming_the_line),
    cmocka_unit_test(json_is_one_object_a_command_with_typed_values_and_the_time),
    cmocka_unit_test(expect_compares_numbers_units_words_and_booleans_and_keep_going_counts),
    cmocka_unit_test(log_appends_rows_under_one_header_and_refuses_another),
    cmocka_unit_test(wait_end_waits_for_the_selected_input_and_never_hangs),
    cmocka_unit_test(output_and_pins_share_one_time_and_a_command_line_always_gives_the_same_bytes),
    cmocka_unit_test(a_trace_holds_the_time_between_its_bounds),
    cmocka_unit_test(a_trace_that_does_not_fit_leaves_the_old_one),
    cmocka_unit_test(line_lists_a_line_and_measure_prints_a_table_from_a_file_that_is_too_short),
    cmocka_unit_test(the_example_check_passes_a_good_signal_and_a_null_or_a_whole_list_fails),
    cmocka_unit_test(process_runs_until_the_last_frame_is_out_of_the_frame_store),
    cmocka_unit_test(process_fails_on_a_file_that_never_locks_and_names_the_option))
