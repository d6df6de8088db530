// Users' programs: the examples and those of docs/firmware.md, built as a user builds them.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

enum { SIZE = 256 };

static void build(const char *source)
{
    struct outcome made = shell("app=$(realpath %s) && make -C \"$BACKPORCH_ROOT\" firmware "
                                "APP=\"$app\" && mv \"$BACKPORCH_ROOT/build/$(basename \"$app\" "
                                ".c).elf\" app.elf",
                                source);
    if (made.status != 0 || strstr(made.err, "warning:"))
        fail_msg("%s", made.err);
}

// Joins the manual's blocks of C that begin with this file's name.
static void build_from_manual(const char *name)
{
    shell(
        "awk '/^```/ {on = 0} /^\\/\\/ %s/ {on = 1} on' \"$BACKPORCH_ROOT/docs/firmware.md\" > %s",
        name, name);
    build(name);
}

// Each pixel is the greater of its x and y, so level n has 2n + 1 pixels.
static void write_corner(const char *path)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fprintf(file, "P5 %d %d 255\n", SIZE, SIZE);
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            fputc(x > y ? x : y, file);
    fclose(file);
}

TEST(threshold_leaves_a_black_square_of_its_level)
{
    build("\"$BACKPORCH_ROOT/docs/examples/threshold.c\"");
    write_corner("corner.pgm");
    product_run("--firmware app.elf", "load 2 corner.pgm; threshold 2 100; save 2 out.png; show");
    assert_int_equal(product_number(1, "white"), SIZE * SIZE - 100 * 100);
    assert_string_equal(product_string(3, NULL), "2");

    struct image seen = image_read("out.png");
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            assert_near(*image_pixel(seen, x, y), x >= 100 || y >= 100, 1e-6);
    image_free(seen);
}

TEST(histogram_counts_every_level)
{
    build("\"$BACKPORCH_ROOT/docs/examples/histogram.c\"");
    write_corner("corner.pgm");
    product_run("--firmware app.elf", "load 0 corner.pgm; histogram 0");
    assert_int_equal(product_number(1, "mean"), 170); // 255 * 1025 / 1536 = 170.2
    assert_int_equal(product_number(1, "commonest"), 255);
    json_t *counts = product_value(1, "counts");
    assert_int_equal(json_array_size(counts), SIZE);
    for (size_t level = 0; level < SIZE; level++)
        assert_int_equal(json_number_value(json_array_get(counts, level)), 2 * level + 1);
}

// Native columns 300 to 353 lie 32.0 to 35.93 µs after 0H, which is pixels 105.5 to 125.1 of 256.
// Native rows 200 to 239 are lines 100 to 119 of field 1's 288, and so rows 84 to 103 of 256.
TEST(inspect_finds_a_blemish_where_it_is)
{
    struct image part = image_flat(720, 576, 0.3F, 0.3F, 0.3F);
    for (int y = 200; y < 240; y++)
        for (int i = 3 * 300; i < 3 * 354; i++)
            image_pixel(part, 0, y)[i] = 0.6F;
    struct composite signal = composite_encode(
        (struct encoding){.standard = PAL, .frames = 4, .pictures = &part, .picture_count = 1});
    composite_write(signal, "part.s16");
    composite_free(signal);
    image_free(part);
    shell("{ echo P5 256 256 255; head -c 65536 /dev/zero | tr '\\0' '\\115'; } > good.pgm");

    build("\"$BACKPORCH_ROOT/docs/examples/inspect.c\"");
    product_run("--firmware app.elf -i part.s16 --loop", "load 1 good.pgm; inspect");
    assert_near(product_number(1, "left"), 106, 1);
    assert_near(product_number(1, "right"), 125, 1);
    assert_int_equal(product_number(1, "top"), 84);
    assert_int_equal(product_number(1, "bottom"), 103);
    assert_near(product_number(1, "differing"), 20 * 20, 20);
}

TEST(level_measures_the_bar_and_sets_the_gain_through_the_control_page)
{
    build("\"$BACKPORCH_ROOT/docs/examples/level.c\"");
    shell("hacktv -m pal -s 27000000 -t int16 --vits -o file:- test:colourbars 2>/dev/null | "
          "head -c 8640000 > in.s16");
    product_run("--firmware app.elf -i in.s16 --scale 0.8 --loop",
                "wait lock; level 350; get proc.gain");
    assert_near(product_number(1, "gain"), 1000 * 350 / (0.8 * 700), 5);
    assert_near(product_number(2, NULL), product_number(1, "gain") / 10, 1e-9);
}

TEST(an_app_reads_any_value_and_runs_commands_while_another_waits)
{
    build("\"$BACKPORCH_ROOT/tests/fixtures/driver.c\"");
    product_run("--firmware app.elf", "drive; wait until line.number == 19 0.1; get proc.luma");
    assert_int_equal(product_number(0, "stored"), 123);
    assert_int_equal(product_number(0, "kept"), 1000);
    assert_int_equal(product_number(0, "locked"), 0);
    assert_int_equal(product_number(0, "asked"), 1);
    assert_int_equal(product_number(2, NULL), 19);

    struct outcome run =
        shell("LC_ALL=C sed 's/\\(backporch register map \\)......../\\100000000/' app.elf "
              "> other.elf; backporch run --firmware other.elf -e version");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "other.elf: it is built for another register map (00000000)");
}

TEST(the_manuals_first_program_puts_its_picture_on_the_screen)
{
    build_from_manual("ramp.c");
    product_run("--firmware app.elf", "wait fields 3; screenshot screen.png; pixel 0 200 7");
    assert_int_equal(product_number(2, NULL), 200);

    // Native column x is pixel (x / 13.5 + 9.78 - 10.9) * 5 of the ramp.
    struct image screen = image_read("screen.png");
    assert_near(image_mean(screen, 1, 150, 280, 1, 16), 50, 3);
    assert_near(image_mean(screen, 1, 555, 280, 1, 16), 200, 3);
    image_free(screen);
}

TEST(the_manuals_second_program_counts_fields_and_sets_by_name)
{
    build_from_manual("fade.c");
    product_run("--firmware app.elf",
                "wait fields 1; fade 30; wait fields 3; get proc.gain; wait fields 5; fade 100");
    assert_int_equal(product_number(1, "from"), 100);
    assert_int_equal(product_number(3, NULL), 70);
    assert_int_equal(product_number(5, "from"), 30);
}

TEST(each_misuse_of_the_header_gets_its_reason)
{
    static const char *const reasons[] = {
        "'proc.gian'; did you mean proc.gain?",
        "0 to 200",
        "needs 7 bytes",
        "off, which is not a number",
        "slot 3 is empty",
        "not 16",
        "not -1",
        "100000",
        "'get': there is one",
        "one word in lower case",
        "app_field cannot wait",
        "in app_field: app_field cannot wait",
        "one run of ones",
        "65536 is too wide",
        "1 to 625",
        "multiple of 4",
        "too much for an int",
        "run measure first",
        "longer than 255",
    };
    build("\"$BACKPORCH_ROOT/tests/fixtures/misuse.c\"");
    struct outcome run = shell("backporch run --firmware app.elf -e misuse 2>&1");
    assert_int_equal(run.status, 1);
    for (size_t i = 0; i < COUNT(reasons); i++)
        assert_contains(run.out, reasons[i]);
    assert_contains(run.out, "while reading: slot 4 is empty");
    assert_null(strstr(run.out, "taken"));
}

RUN_TESTS(cmocka_unit_test(threshold_leaves_a_black_square_of_its_level),
          cmocka_unit_test(histogram_counts_every_level),
          cmocka_unit_test(inspect_finds_a_blemish_where_it_is),
          cmocka_unit_test(level_measures_the_bar_and_sets_the_gain_through_the_control_page),
          cmocka_unit_test(an_app_reads_any_value_and_runs_commands_while_another_waits),
          cmocka_unit_test(the_manuals_first_program_puts_its_picture_on_the_screen),
          cmocka_unit_test(the_manuals_second_program_counts_fields_and_sets_by_name),
          cmocka_unit_test(each_misuse_of_the_header_gets_its_reason))
