// The prompt, on a pseudo-terminal.
#include <termios.h>
#include <unistd.h>

#include "support/product.h"
#include "support/terminal.h"
#include "support/test.h"

#define START "HOME=$PWD TERM=vt100 exec backporch run"
#define UP "\033[A"
#define CTRL_C "\003"
#define CTRL_D "\004"

static struct terminal terminal;

// Types once the line editor has the terminal, and waits for the answer.
static const char *enter(const char *keys, const char *answer)
{
    terminal_await(terminal.master, "backporch> ");
    for (struct termios modes; tcgetattr(terminal.slave, &modes) == 0 && modes.c_lflag & ICANON;)
        usleep(10000);
    terminal_type(terminal.master, keys);
    return terminal_await(terminal.master, answer);
}

TEST(it_completes_names_survives_errors_and_remembers_the_last_session)
{
    terminal = terminal_open();
    file_write("picture.pgm", "P2 1 1 255 77");
    pid_t process = process_start(&terminal, START);
    enter("loa\t0 pic\t\r", "\n");
    enter("pix\t0 1 1\r", "\n77");
    enter("get proc.gian\r", "did you mean proc.gain?");
    enter("exp\tproc.chr\t== 1\r", "error: proc.chroma is 100");
    enter("reg cont\tbal\t.ch\t750\r", "\n");
    enter("wait unt\tre\tcont\tbal\t.l\t< 9 0\r", "reg.control.balance.luma is still 1000");
    enter("get proc.chroma\r", "\n75 %");
    enter("get line.nu\t\r", "\n17");
    enter(CTRL_D, "");
    assert_int_equal(process_wait(process), 0);

    process = process_start(&terminal, START);
    enter(UP "\r", "\n17");
    enter("quit\r", "");
    assert_int_equal(process_wait(process), 0);
    terminal_close(terminal);
}

static double uptime(void)
{
    enter("get line.number\r", "\"time\": ");
    return strtod(terminal_await(terminal.master, "}"), NULL);
}

TEST(time_stands_still_at_it_and_ctrl_c_ends_only_the_command_or_the_line)
{
    terminal = terminal_open();
    pid_t process = process_start(&terminal, START " --json");
    double before = uptime();
    sleep(1);
    assert_between(uptime() - before, 0, 0.002);

    enter("wait ms 9000\r", " s simulated"); // the progress line
    terminal_type(terminal.master, CTRL_C);
    terminal_await(terminal.master, "error: interrupted");
    enter("half a line", "half a line");
    usleep(500000);
    terminal_type(terminal.master, CTRL_C);
    assert_between(uptime(), before, 1);
    enter(CTRL_D, "");
    assert_int_equal(process_wait(process), 0);
    terminal_close(terminal);
}

RUN_TESTS(cmocka_unit_test(it_completes_names_survives_errors_and_remembers_the_last_session),
          cmocka_unit_test(time_stands_still_at_it_and_ctrl_c_ends_only_the_command_or_the_line))
