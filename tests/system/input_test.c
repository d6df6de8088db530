// The inputs through the whole system: both of them, and recovery from anything at all.
// SEED=N gives the random tests other seeds.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

enum { MS = 27000 };

static uint64_t first_seed(void)
{
    const char *seed = getenv("SEED");
    return seed ? strtoull(seed, NULL, 0) : 1;
}

static void assert_bars(const char *path)
{
    struct image picture = image_read(path);
    assert_between(image_bars_error(picture), 0, 5);
    image_free(picture);
}

TEST(each_input_finds_its_own_system_and_either_can_be_captured)
{
    struct composite a = composite_hacktv(PAL, 4, "");
    struct composite b = composite_scale(composite_hacktv(NTSC, 2, ""), 0.4, 0.3);
    composite_write(a, "a.s16");
    composite_write(b, "b.s16");
    product_run("-i a.s16 -b b.s16 --loop",
                "wait lock; get status.standard; set input.source b; capture; get status.standard;"
                "get status.b.lines; get status.b.line_rate; get status.b.colour; save 0 b.png");
    assert_string_equal(product_string(1, NULL), "pal");
    assert_string_equal(product_string(4, NULL), "ntsc");
    assert_int_equal(product_number(5, NULL), 525);
    assert_near(product_number(6, NULL), 15734.3, 0.1);
    assert_true(product_boolean(7, NULL));
    assert_bars("b.png");
    composite_free(a);
    composite_free(b);
}

// Scraps of video at any level, among noise and square waves.
static struct composite any_signal(uint64_t *seed, size_t count)
{
    struct composite signal = composite_cut(composite_hacktv(NTSC, 3, ""), 0, count);
    for (size_t n = 0; n < count;) {
        uint32_t kind = random_bits(seed) % 4, period = 2 + random_bits(seed) % 3000;
        double gain = kind == 3 ? 1 : random_normal(seed), offset = 0.3 * random_normal(seed);
        for (size_t end = n + random_bits(seed) % (30 * MS); n < end && n < count; n++) {
            double shapes[] = {random_normal(seed), n % period * 13 < period, signal.volts[n]};
            signal.volts[n] = (float)(gain * shapes[kind < 2 ? kind : 2] + offset);
        }
    }
    return signal;
}

// Writes to every video register, in any order, with any value. Refusals do not matter.
static void write_any_registers(FILE *script, uint64_t *seed)
{
    char *list = strdup(shell("backporch run -e reg | awk '$1 >= \"0x10004\" && $1 < \"0x1003\" "
                              "{print $2}'")
                            .out);
    char *names[512];
    size_t count = 0;
    for (char *name = strtok(list, "\n"); name && count < COUNT(names); name = strtok(NULL, "\n"))
        names[count++] = name;
    assert_in_range(count, 50, COUNT(names) - 1);
    for (; count; count--) {
        size_t chosen = random_bits(seed) % count;
        fprintf(script, "reg %s 0x%x\n", names[chosen], random_bits(seed));
        names[chosen] = names[count - 1];
    }
    free(list);
}

TEST(any_signal_and_any_register_writes_end_in_a_correct_capture_after_defaults)
{
    for (uint64_t round = first_seed(); round < first_seed() + 2; round++) {
        uint64_t seed = round;
        struct composite signal = composite_join(any_signal(&seed, (size_t)90 * MS),
                                                 composite_hacktv(round % 2 ? PAL : NTSC, 16, ""));
        composite_write(signal, "in.s16");
        composite_free(signal);

        FILE *script = fopen("script", "w");
        assert_non_null(script);
        write_any_registers(script, &seed);
        fputs("wait ms 30\ndefaults\ncapture\nsave 0 out.png\nexpect status.lock == yes\n", script);
        assert_int_equal(fclose(script), 0);

        struct outcome run = shell("rm -f out.png; backporch run --keep-going script -i in.s16 "
                                   "-e 'show 0' -e 'set proc.path tbc' | tail -n 1");
        assert_contains(run.out, "1 passed, 0 failed");
        assert_bars("out.png");
    }
}

TEST(any_console_bytes_end_in_a_correct_capture_after_defaults)
{
    uint64_t seed = first_seed();
    static const char *const words[] = {
        "set ",       "input.invert ", "input.standard ", "on",        "pal-m",
        "proc.gain ", "capture.mode ", "64x16",           "show ",     "bars",
        "\r",         "\rset ",        "\r\1set ",        "\r\2show ", "\r",
        "7"};
    FILE *file = fopen("bytes", "w");
    assert_non_null(file);
    for (int i = 0; i < 400; i++)
        if (random_bits(&seed) % 2)
            fputs(words[random_bits(&seed) % COUNT(words)], file);
        else
            fputc((int)(random_bits(&seed) % 256), file);
    fputs("\rset input.invert on\r\1defaults\r\1capture\r\1pixel 0 135 170\r", file);
    assert_int_equal(fclose(file), 0);
    struct composite card = composite_hacktv(NTSC, 2, "");
    composite_write(card, "in.s16");
    composite_free(card);

    struct outcome run =
        shell("coproc BOARD { exec backporch serve -i in.s16 --loop; }; board=$BOARD_PID; "
              "read -r port <&${BOARD[0]}; exec 9<>$port; stty raw -echo <&9; cat bytes >&9; "
              "timeout 300 grep -a -m 1 -o '=\\[.*]' <&9; kill $board; wait");
    json_t *pixel = json_loads(run.out + (run.out[0] == '='), 0, NULL);
    assert_int_equal(json_array_size(pixel), 3);
    for (size_t channel = 0; channel < 3; channel++)
        assert_near(json_number_value(json_array_get(pixel, channel)),
                    255 * image_bar_colours[1][channel], 6);
    json_decref(pixel);
}

RUN_TESTS(
    cmocka_unit_test(each_input_finds_its_own_system_and_either_can_be_captured),
    cmocka_unit_test(any_signal_and_any_register_writes_end_in_a_correct_capture_after_defaults),
    cmocka_unit_test(any_console_bytes_end_in_a_correct_capture_after_defaults))
