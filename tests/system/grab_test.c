// The main job from end to end, on hacktv's signals and on both builds of the chip.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

static void assert_bars(const char *path, int rows, double tolerance)
{
    struct image picture = image_read(path);
    assert_int_equal(picture.width, 720);
    assert_int_equal(picture.height, rows);
    assert_between(image_bars_error(picture), 0, tolerance);
    image_free(picture);
}

static void write_card(const struct standard *standard, double gain, double offset)
{
    struct composite card = composite_hacktv(standard, 6, "");
    composite_write(composite_scale(composite_cut(card, 400000, SIZE_MAX), gain, offset), "in.s16");
    composite_free(card);
}

TEST(a_card_of_either_system_and_any_size_is_named_and_grabbed_within_a_tenth_of_a_second)
{
    for (int ntsc = 0; ntsc < 2; ntsc++) {
        const struct standard *standard = ntsc ? NTSC : PAL;
        write_card(standard, ntsc ? 1.9 : 0.5, ntsc ? -0.4 : 0.4);
        product_run("-i in.s16", "wait lock; get status.standard; capture; save 0 out.png");
        assert_between(product_time(0), 0, 0.1);
        assert_string_equal(product_string(1, NULL), standard->name);
        assert_bars("out.png", standard->rows, 4);
    }
}

TEST(other_random_contents_at_power_up_give_the_same_picture)
{
    write_card(NTSC, 1, 0);
    assert_int_equal(shell("BACKPORCH_SEED=11 backporch grab one.png -i in.s16 && "
                           "BACKPORCH_SEED=12 backporch grab two.png -i in.s16")
                         .status,
                     0);
    struct image one = image_read("one.png"), two = image_read("two.png");
    assert_between(image_rgb_psnr(one, two), 50, INFINITY);
    assert_bars("one.png", 480, 4);
    image_free(one);
    image_free(two);
}

// The model that can trace is built plainly, with none of what makes the other fast.
TEST(the_fast_model_and_the_plain_one_give_the_same_bytes)
{
    if (!product_can_trace())
        skip();
    write_card(NTSC, 0.8, 0.1);

    // The picture begins on the direct path. The engine then mixes both inputs, and scales that.
    file_write("tour.bp", "set proc.chroma 90\nwait lock\nset stereo.mode anaglyph\n"
                          "set capture.mode 301x200\ncapture\nsave 0 capture.png\n"
                          "screenshot dvi.png\nexpect status.stereo == ok\n");
    struct outcome run = shell(
        "tail -c +5001 in.s16 > b.s16 && "
        "play() { mkdir $1 && cd $1 && backporch run ../tour.bp --json -i ../in.s16 -b ../b.s16 "
        "--loop -o out.s16 --pins pins.vcd ${@:2} > replies && cd ..; } && "
        "play fast && play plain --trace ../waves.fst --trace-to 0.01 && diff -rq fast plain");
    assert_string_equal(run.out, "");
    assert_int_equal(run.status, 0);
    assert_bars("fast/dvi.png", 480, 20); // a tenth of their colour is gone
}

// It has 8-bit inverting converters with other delays, and no input B, DVI or panel.
TEST(the_smallest_build_grabs_and_passes_video_through)
{
    write_card(PAL, 1, 0);
    struct outcome run =
        shell("backporch-small run -i in.s16 -o out.s16 -e capture "
              "-e 'save 0 out.png' -e 'reg system.options' -e defaults "
              "-e 'wait end' && backporch grab again.png -i out.s16 -e 'wait ms 90'");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "0x00000000");
    assert_null(strstr(run.out, "unmapped"));
    assert_bars("out.png", 576, 6);
    assert_bars("again.png", 576, 8);
}

RUN_TESTS(cmocka_unit_test(
              a_card_of_either_system_and_any_size_is_named_and_grabbed_within_a_tenth_of_a_second),
          cmocka_unit_test(other_random_contents_at_power_up_give_the_same_picture),
          cmocka_unit_test(the_fast_model_and_the_plain_one_give_the_same_bytes),
          cmocka_unit_test(the_smallest_build_grabs_and_passes_video_through))
