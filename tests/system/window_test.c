// --window, on a virtual X server of the test's own.
#include <signal.h>
#include <unistd.h>

#include "support/product.h"
#include "support/terminal.h"
#include "support/test.h"

// The window fills the screen, so these are places on its face.
#define ON_SCREEN "export DISPLAY=:$(cat display); "
#define CLICK_KEY_2 "mousemove 910 122 click 1 "

static pid_t start_server(void)
{
    shell("rm -f display");
    pid_t server = process_start(NULL, "exec timeout 900 Xvfb -displayfd 3 -nolisten tcp -screen 0 "
                                       "1040x640x24 3>display 2>/dev/null");
    assert_int_equal(shell("timeout 60 sh -c 'until [ -s display ]; do sleep 0.1; done'").status,
                     0);
    return server;
}

static void stop(pid_t process)
{
    kill(process, SIGTERM);
    process_wait(process);
}

// Waits until the screen's pixel has each of R, G and B high or low as `wanted`, such as "110".
static void await_colour(int x, int y, const char *wanted)
{
    char seen[4] = "";
    for (int tries = 0; tries < 300 && strcmp(seen, wanted) != 0; tries++) {
        usleep(400 * 1000);
        const char *text =
            shell(ON_SCREEN "xwd -root -silent | tail -c %d | head -c 3 | od -An -tu1",
                  4 * (1040 * (640 - y) - x))
                .out;
        for (int i = 2; i >= 0; i--) // it comes blue first
            seen[i] = strtol(text, (char **)&text, 10) > 128 ? '1' : '0';
    }
    assert_string_equal(seen, wanted);
}

TEST(with_no_display_it_exits_2_and_says_so)
{
    struct outcome run =
        shell("env -u DISPLAY -u WAYLAND_DISPLAY backporch run --window -e version");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "no display");
    assert_string_equal(run.out, "");
}

TEST(at_the_prompt_it_shows_the_monitor_and_the_leds_and_takes_mouse_and_keyboard)
{
    pid_t server = start_server();
    struct terminal terminal = terminal_open();
    pid_t program = process_start(&terminal, ON_SCREEN "HOME=$PWD exec backporch run --window");
    terminal_await(terminal.master, "backporch> ");
    terminal_type(terminal.master, "show bars\rset proc.path tbc\r");

    // The keys make time pass, with no command running.
    shell(ON_SCREEN "sleep 1; xdotool " CLICK_KEY_2 "sleep 0.2 key 5 Return");
    await_colour(16 + 96 * 3 / 2, 300, "110"); // the second bar
    await_colour(16 + 96 * 13 / 2, 300, "001");
    await_colour(811, 472, "010");             // the LED for the corrector
    await_colour(832 + 2 * 58 + 3, 40, "100"); // the upper left stroke of the 5

    terminal_type(terminal.master, "wait until line.number == 25\rget line.number\r");
    terminal_await(terminal.master, "\n25\r");
    terminal_type(terminal.master, "quit\r");
    assert_int_equal(process_wait(program), 0);
    terminal_close(terminal);
    stop(server);
}

TEST(it_shows_a_board_that_is_served)
{
    pid_t server = start_server();
    pid_t program =
        process_start(NULL, ON_SCREEN "exec backporch serve --window -e 'show bars' >/dev/null");
    await_colour(16 + 96 * 3 / 2, 300, "110");
    kill(program, SIGTERM);
    assert_int_equal(process_wait(program), 0);
    stop(server);
}

RUN_TESTS(
    cmocka_unit_test(with_no_display_it_exits_2_and_says_so),
    cmocka_unit_test(at_the_prompt_it_shows_the_monitor_and_the_leds_and_takes_mouse_and_keyboard),
    cmocka_unit_test(it_shows_a_board_that_is_served))
