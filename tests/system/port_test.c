// `serve` and --port, with this test as the cable between them.
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "protocol/packet.h"
#include "protocol/version.h"
#include "support/product.h"
#include "support/terminal.h"
#include "support/test.h"

enum { WIDTH = 96, HEIGHT = 40 };

static pid_t server;
static char board[64];

// Every value of a byte, with a run of those that the line must escape.
static void write_picture(const char *path, uint64_t seed)
{
    FILE *file = fopen(path, "wb");
    fprintf(file, "P5\n%d %d\n255\n", WIDTH, HEIGHT);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        putc(i < PACKET_DATA ? "\003\r\176\175"[i % 4] : (int)(random_bits(&seed) & 0xff), file);
    fclose(file);
}

// Slot 1 gets its picture straight into the memory model.
static void serve_with(const char *options)
{
    write_picture("direct.pgm", 1);
    shell("rm -f path; mkfifo path");
    server = process_start(NULL, "exec backporch serve -e 'load 1 direct.pgm' %s > path", options);
    snprintf(board, sizeof board, "%s", shell("head -1 path | tr -d '\\n'").out);
}

static void serve(void)
{
    serve_with("");
}

static void stop_serving(void)
{
    kill(server, SIGTERM);
    assert_int_equal(process_wait(server), 0);
}

TEST(a_script_runs_through_the_port_and_pictures_cross_it_byte_for_byte)
{
    serve();
    write_picture("sent.pgm", 2);
    struct outcome run = shell("backporch run --port %s --keep-going -e 'save 1 read.pgm' "
                               "-e 'load 2 sent.pgm' -e 'save 2 back.pgm' -e 'pixel 2 2 0' "
                               "-e 'expect proc.gain == 100' -e display -e 'save 3 none.png'",
                               board);
    assert_string_equal(run.out, "126\n2 commands other than expect failed\n1 passed, 0 failed\n");
    assert_contains(run.err, "display needs the simulation");
    assert_contains(run.err, "slot 3 is empty");
    assert_int_equal(shell("cmp direct.pgm read.pgm && cmp sent.pgm back.pgm").status, 0);

    int terminal = open(board, O_RDWR | O_NOCTTY); // as picocom would
    terminal_type(terminal, "get line.number\r");
    assert_string_equal(terminal_await(terminal, "> "), "get line.number\r\n17\r\nok\r\n> ");
    close(terminal);
    stop_serving();
}

TEST(a_long_transfer_shows_a_bar_and_ctrl_c_leaves_the_slot_as_it_was)
{
    serve();
    struct terminal screen = terminal_open();
    shell("{ echo P5 768 576 255; head -c 442368 /dev/zero; } > big.pgm");
    pid_t client =
        process_start(&screen, "exec backporch run --port %s -e 'load 4 big.pgm'", board);
    terminal_await(screen.master, "load 4 big.pgm [#");
    terminal_type(screen.master, "\003");
    assert_int_equal(process_wait(client), -1);
    assert_contains(shell("backporch run --port %s -e 'slot 4'", board).err, "slot 4 is empty");
    terminal_close(screen);
    stop_serving();
}

// One at a time, each of the 19 blocks would wait 16 ms for the end of its reply, as do the
// requests and the `clear` around them.
TEST(an_ftdis_latency_is_not_paid_for_each_block)
{
    enum { BLOCKS = 128 * 128 / PACKET_DATA + 1, LATENCY_MS = 16 };
    char options[128];
    uint64_t seed = 4;
    FILE *file = fopen("square.pgm", "wb");
    fputs("P5\n128 128\n255\n", file);
    for (int i = 0; i < 128 * 128; i++)
        putc((int)(random_bits(&seed) & 0xff), file);
    fclose(file);

    serve_with("--latency 16");
    snprintf(options, sizeof options, "--port %s", board);
    product_run(options, "clear; clear; load 2 square.pgm; clear; save 2 back.pgm; clear");
    stop_serving();
    assert_int_equal(shell("cmp square.pgm back.pgm").status, 0);
    assert_between(1000 * (product_time(1) - product_time(0)), LATENCY_MS - 2, INFINITY);
    assert_between(1000 * (product_time(3) - product_time(1)), 0, (BLOCKS + 3) * LATENCY_MS);
    assert_between(1000 * (product_time(5) - product_time(3)), 0, (BLOCKS + 2) * LATENCY_MS);
}

struct cable {
    uint64_t seed;
    bool noisy; // from the first packet on; plain commands have no checksum
    int dropped, flipped;
};

// Short stretches are hit more often, so that commands, flags and line ends get their share.
static void carry(struct cable *cable, int from, int to, int *since_flag)
{
    uint8_t bytes[256];
    ssize_t count = read(from, bytes, sizeof bytes);
    for (ssize_t i = 0; i < count; i++) {
        cable->noisy |= bytes[i] == PACKET_FLAG;
        *since_flag = bytes[i] == PACKET_FLAG ? 0 : *since_flag + 1;
        bool hit = cable->noisy && random_bits(&cable->seed) % (*since_flag < 24 ? 150 : 3000) == 0;
        if (hit && cable->dropped < cable->flipped) {
            cable->dropped++;
            continue;
        }
        cable->flipped += hit;
        bytes[i] ^= hit << random_bits(&cable->seed) % 8;
        assert_int_equal(write(to, &bytes[i], 1), 1);
    }
}

TEST(they_do_so_too_when_bytes_are_dropped_and_flipped_on_the_way)
{
    serve();
    write_picture("sent.pgm", 3);
    struct terminal near = terminal_open();
    int far = open(board, O_RDWR | O_NOCTTY), status, since_flag[2] = {0};
    pid_t client = process_start(NULL,
                                 "exec backporch run --port %s -e 'save 1 read.pgm' "
                                 "-e 'load 2 sent.pgm' -e 'save 2 back.pgm'",
                                 near.path);
    struct cable cable = {.seed = 1};
    while (waitpid(client, &status, WNOHANG) == 0) {
        struct pollfd ends[] = {{near.master, .events = POLLIN}, {far, .events = POLLIN}};
        poll(ends, 2, 100);
        for (int i = 0; i < 2; i++)
            if (ends[i].revents & POLLIN)
                carry(&cable, ends[i].fd, ends[!i].fd, &since_flag[i]);
    }
    close(far);
    terminal_close(near);
    stop_serving();
    assert_int_equal(status, 0);
    assert_between(cable.dropped, 5, INFINITY);
    assert_int_equal(shell("cmp direct.pgm read.pgm && cmp sent.pgm back.pgm").status, 0);
}

static pid_t start_client(struct terminal *port)
{
    *port = terminal_open();
    pid_t client =
        process_start(NULL, "exec backporch run --port %s -e 'wait ms 1' 2> err", port->path);
    terminal_await(port->master, "version\r");
    return client;
}

TEST(a_silent_board_is_an_error_within_seconds)
{
    struct terminal port;
    pid_t client = start_client(&port);
    time_t start = time(NULL);
    assert_int_equal(process_wait(client), 1);
    assert_between(time(NULL) - start, 0, 8);
    assert_contains(shell("cat err").out, "the board does not answer");
    terminal_close(port);
}

TEST(a_lost_first_question_is_asked_again_and_a_second_answer_confuses_nothing)
{
    struct terminal port;
    pid_t client = start_client(&port);
    terminal_await(port.master, "version\r");
    for (int i = 0; i < 2; i++)
        terminal_type(port.master, "={\"firmware\":\"" BACKPORCH_VERSION "\"}\r\n@1.0\r\nok\r\n");
    terminal_await(port.master, "catching-up\r");
    terminal_type(port.master, "@1.1\r\nerror: unknown command 'catching-up'\r\n");
    terminal_await(port.master, "wait ms 1\r");
    terminal_type(port.master, "@1.2\r\nerror: its own answer\r\n");
    assert_int_equal(process_wait(client), 1);
    assert_string_equal(shell("cat err").out, "backporch: -e 'wait ms 1': its own answer\n");
    terminal_close(port);
}

TEST(another_version_is_a_warning_and_unplugging_an_error)
{
    struct terminal port;
    pid_t client = start_client(&port);
    terminal_type(port.master, "^C\r\n> ={\"firmware\":\"0.9.7\"}\r\n@12.500000\r\nok\r\n");
    terminal_await(port.master, "wait ms 1\r");
    terminal_close(port);
    assert_int_equal(process_wait(client), 1);
    assert_contains(shell("cat err").out, "warning: the firmware is version 0.9.7");
    assert_contains(shell("cat err").out, "unplugged");
}

RUN_TESTS(
    cmocka_unit_test(a_script_runs_through_the_port_and_pictures_cross_it_byte_for_byte),
    cmocka_unit_test(a_long_transfer_shows_a_bar_and_ctrl_c_leaves_the_slot_as_it_was),
    cmocka_unit_test(an_ftdis_latency_is_not_paid_for_each_block),
    cmocka_unit_test(they_do_so_too_when_bytes_are_dropped_and_flipped_on_the_way),
    cmocka_unit_test(a_silent_board_is_an_error_within_seconds),
    cmocka_unit_test(a_lost_first_question_is_asked_again_and_a_second_answer_confuses_nothing),
    cmocka_unit_test(another_version_is_a_warning_and_unplugging_an_error))
