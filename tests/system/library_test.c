// libbackporch.so, as a caller's own program uses it.
#include "lib/libbackporch.h"
#include "support/product.h"
#include "support/test.h"

enum { CLOCKS = 60000 };

static struct backporch *open_board(const char *const *options)
{
    char error[256];
    struct backporch *board = backporch_open(options, error, sizeof error);
    if (!board)
        fail_msg("%s", error);
    return board;
}

static const char *refusal(const char *const *options)
{
    static char error[256];
    assert_null(backporch_open(options, error, sizeof error));
    return error;
}

#define OPTIONS(...) ((const char *[]){__VA_ARGS__, NULL})

TEST(a_bad_option_file_or_first_command_is_returned_as_the_reason)
{
    assert_contains(refusal(OPTIONS("-i", "absent.s16")), "absent.s16");
    assert_contains(refusal(OPTIONS("--lop")), "did you mean --loop?");
    assert_contains(refusal(OPTIONS("grab")), "no job");
    assert_contains(refusal(OPTIONS("-o", "unkept.s16", "-e", "show 3")), "slot 3 is empty");
    assert_string_equal(shell("ls unkept* 2>/dev/null").out, "");
}

TEST(two_boards_keep_their_own_state_and_the_same_options_give_the_same_time)
{
    struct backporch *one = open_board(NULL), *other = open_board(NULL);
    char first[256];
    snprintf(first, sizeof first, "%s", backporch_command(one, "set line.number 20 # comment"));
    assert_string_equal(backporch_command(other, "set line.number 20"), first);
    assert_contains(backporch_command(other, "set line.number 30"), "\"ok\": true");
    assert_contains(backporch_command(other, "set line.number 700"), "\"ok\": false");
    backporch_close(other);
    assert_contains(backporch_command(one, "get line.number"), "\"value\": 20,");
    backporch_close(one);
}

static void read_tail(const char *path, int16_t *samples, size_t count, long from_end)
{
    FILE *file = fopen(path, "rb");
    assert_int_equal(fseek(file, -2 * from_end, SEEK_END), 0);
    assert_int_equal(fread(samples, 2, count, file), count);
    fclose(file);
}

// The blocks are of odd sizes, so that they fall across the board's own.
TEST(the_callers_samples_have_the_timing_and_scale_of_files)
{
    enum { PLAYED = 2 * 1000 * 1000, DAC_DELAY = 2 };
    static int16_t in[PLAYED], out[PLAYED], written[CLOCKS];
    shell("hacktv -m pal -s 27000000 -o file:- -t int16 test:colourbars | head -c %d > in.s16",
          2 * PLAYED);
    read_tail("in.s16", in, PLAYED, PLAYED);

    // Opening takes a little time, which the length of this file tells.
    struct backporch *board = open_board(OPTIONS("-i", "in.s16", "-o", "out.s16"));
    assert_true(backporch_finish(board));
    assert_false(backporch_clock(board, NULL, NULL, NULL, 1));
    assert_contains(backporch_error(board), "finished");
    backporch_close(board);
    size_t start = strtoul(shell("stat -c %%s out.s16").out, NULL, 10) / 2 - DAC_DELAY;

    // Both play the file until they are locked; then one is given its own samples.
    struct backporch *playing = open_board(OPTIONS("-i", "in.s16", "-o", "out.s16"));
    assert_true(backporch_clock(playing, NULL, NULL, NULL, PLAYED - start));
    backporch_close(playing);
    read_tail("out.s16", written, CLOCKS, CLOCKS + DAC_DELAY);

    shell("truncate -s %d in.s16", 2 * (PLAYED - CLOCKS));
    struct backporch *given = open_board(OPTIONS("-i", "in.s16"));
    assert_true(backporch_clock(given, NULL, NULL, NULL, PLAYED - CLOCKS - start));
    for (size_t at = PLAYED - CLOCKS, size = 1; at < PLAYED; at += size, size = size * 7 % 5003) {
        size = size < PLAYED - at ? size : PLAYED - at;
        assert_true(backporch_clock(given, in + at, NULL, out + at, size));
    }
    backporch_close(given);

    int16_t brightest = 0;
    for (int n = 0; n < CLOCKS; n++)
        brightest = written[n] > brightest ? written[n] : brightest;
    assert_between(brightest, 0.5 * 32768, 32767);
    assert_memory_equal(out + PLAYED - CLOCKS, written, sizeof written);
}

static bool stand_still(void *context)
{
    (void)context;
    return true;
}

TEST(a_driver_that_lets_no_time_pass_is_an_error_and_no_hang)
{
    struct backporch *board = open_board(NULL);
    backporch_drive(board, stand_still, NULL);
    assert_contains(backporch_command(board, "version"), "did not clock it");
    backporch_close(board);
}

TEST(the_library_has_no_way_to_print_or_exit_and_no_variables_but_each_threads_reasons)
{
    const char *objects =
        "$(find $BACKPORCH_ROOT/sim/{util,media,board,lib} $BACKPORCH_ROOT/fw/protocol "
        "-name '*.c' -printf '%p.o\\n' | sed \"s|^$BACKPORCH_ROOT|&/build/obj/plain|\")";
    struct outcome used = shell("nm -uA %s", objects);
    assert_contains(used.out, "calloc");
    assert_string_equal(
        shell("nm -uA %s | grep -E ' (stderr|printf|puts|perror|exit|abort|signal)$'", objects).out,
        "");
    assert_string_equal(
        shell("objdump -t %s | grep -P ' O \\.(bss|data)(?!\\.rel\\.ro)'", objects).out, "");
    assert_string_equal(
        shell("nm -D --defined-only $BACKPORCH_ROOT/build/libbackporch.so | grep -v ' backporch_'")
            .out,
        "");
}

RUN_TESTS(cmocka_unit_test(a_bad_option_file_or_first_command_is_returned_as_the_reason),
          cmocka_unit_test(two_boards_keep_their_own_state_and_the_same_options_give_the_same_time),
          cmocka_unit_test(the_callers_samples_have_the_timing_and_scale_of_files),
          cmocka_unit_test(a_driver_that_lets_no_time_pass_is_an_error_and_no_hang),
          cmocka_unit_test(
              the_library_has_no_way_to_print_or_exit_and_no_variables_but_each_threads_reasons))
