// Scripts in Lua.
#include "support/product.h"
#include "support/terminal.h"
#include "support/test.h"

static struct outcome run_lua(const char *text, const char *options)
{
    file_write("script.lua", text);
    return shell("backporch run script.lua %s", options);
}

TEST(replies_come_back_as_lua_values_and_are_not_printed)
{
    struct outcome run =
        run_lua("bp.set('proc.gain', 100 / 8); bp.set('stereo.swap', true)\n"
                "print(bp.get('proc.gain'), bp.get('stereo.swap'), bp.run('show'))\n"
                "print(math.type(bp.get('line.number')), bp.run('clear'))\n"
                "print(bp.run('version').restart, arg[0], #arg, ...)\n",
                "-- -3 'a b'");
    assert_string_equal(run.out,
                        "12.5\ttrue\tlive\ninteger\tnil\npower-up\tscript.lua\t2\t-3\ta b\n");
    assert_int_equal(run.status, 0);
}

TEST(registers_are_read_and_assigned_by_name)
{
    struct outcome run =
        run_lua("bp.reg['control.line.number'] = 600 / 2\n"
                "print(bp.reg['control.line.number'] + 1, bp.get('line.number'))\n"
                "print(pcall(function() bp.reg['line.trigger'] = 5000 end) == false)",
                "");
    assert_string_equal(run.out, "301\t300\ntrue\n");
}

TEST(a_failed_command_can_be_caught_and_an_uncaught_error_names_its_line)
{
    struct outcome run = run_lua("print(pcall(bp.run, 'show 2'))\nbp.run('show 3')\nprint(1)", "");
    assert_string_equal(run.out, "false\tslot 2 is empty\n");
    assert_contains(run.err, "script.lua:2: slot 3 is empty");
    assert_int_equal(run.status, 1);
    assert_contains(run_lua("\n\nerror({})", "").err, "script.lua:3:");
}

TEST(a_script_that_does_not_compile_runs_nothing)
{
    struct outcome run = run_lua("print(1)\nif then", "-e version -o unwritten.s16");
    assert_int_equal(run.status, 1);
    assert_string_equal(run.out, "");
    assert_contains(run.err, "script.lua:2:");
    assert_false(file_exists("unwritten.s16"));
    assert_int_equal(shell("backporch run absent.lua").status, 2);
}

TEST(os_exit_gives_its_status_and_completes_the_files)
{
    assert_int_equal(run_lua("pcall(os.exit, 7) print(1)", "--pins exited.vcd").status, 7);
    assert_string_equal(shell("ls exited.*").out, "exited.vcd\n");
}

TEST(ctrl_c_ends_an_endless_loop_that_catches_every_error)
{
    file_write("endless.lua",
               "print('looping')\n"
               "while true do pcall(coroutine.wrap(function() while true do end end)) end");
    struct terminal terminal = terminal_open();
    pid_t program = process_start(&terminal, "exec backporch run endless.lua");
    terminal_await(terminal.master, "looping");
    terminal_type(terminal.master, "\003");
    terminal_await(terminal.master, "interrupted");
    assert_int_not_equal(process_wait(program), 0);
    terminal_close(terminal);
}

TEST(a_script_drives_a_board_on_a_port)
{
    file_write("port.lua", "bp.set('line.number', 6 * 7) print(bp.get('line.number'))");
    struct outcome run = shell("coproc backporch serve; read -u ${COPROC[0]} port; "
                               "backporch run port.lua --port $port; kill $COPROC_PID; wait");
    assert_string_equal(run.out, "42\n");
}

TEST(the_example_sweep_finds_the_bar_in_step_with_the_gain_and_plots_it)
{
    struct outcome run = shell(
        "hacktv -m pal --vits -s 27000000 -o file:- -t int16 test:colourbars | head -c 8640000 > "
        "card.s16; backporch run $BACKPORCH_ROOT/docs/examples/gain-sweep.lua -i card.s16 --loop "
        "-- sweep.svg 60");
    assert_int_equal(run.status, 0);
    assert_near(strtod(strchr(run.out, '%') + 1, NULL), 420, 5);
    assert_contains(shell("cat sweep.svg").out, "<circle cx=\"286\" cy=\"21");
}

RUN_TESTS(cmocka_unit_test(replies_come_back_as_lua_values_and_are_not_printed),
          cmocka_unit_test(registers_are_read_and_assigned_by_name),
          cmocka_unit_test(a_failed_command_can_be_caught_and_an_uncaught_error_names_its_line),
          cmocka_unit_test(a_script_that_does_not_compile_runs_nothing),
          cmocka_unit_test(os_exit_gives_its_status_and_completes_the_files),
          cmocka_unit_test(ctrl_c_ends_an_endless_loop_that_catches_every_error),
          cmocka_unit_test(a_script_drives_a_board_on_a_port),
          cmocka_unit_test(the_example_sweep_finds_the_bar_in_step_with_the_gain_and_plots_it))
