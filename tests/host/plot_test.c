// The files of `waveform` and `vectors`, from lines that the test makes up.
#include "media/plot/plot.h"
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

static struct plotted_line line;

static bool is_trace(const float *rgb)
{
    return rgb[2] > rgb[0] + 0.25;
}

static bool is_target(const float *rgb)
{
    return rgb[0] > rgb[2] + 0.25;
}

static bool has_ink(struct image image, bool (*is_ink)(const float *), int x, int y, int reach)
{
    bool found = false;
    for (int row = y - reach; row <= y + reach; row++)
        for (int column = x - reach; column <= x + reach; column++)
            found |= is_ink(image_pixel(image, column, row));
    return found;
}

static void make_bar(void)
{
    line = (struct plotted_line){PAL, .number = 17, .first_us = 0.02, .count = 1728};
    for (int i = 12 * 27; i < 22 * 27; i++)
        line.uv[i] = 700000;
}

TEST(the_table_has_a_row_of_time_and_level_for_each_sample)
{
    make_bar();
    assert_null(plot_save(&waveform_plot, &line, "bar.csv"));
    assert_string_equal(shell("sed -n '1p;2p;326p;$=' bar.csv").out,
                        "us,mv\n0.0200,0.00\n12.0200,700.00\n1729\n");
}

TEST(a_white_bar_lies_along_the_white_rule)
{
    make_bar();
    assert_null(plot_save(&waveform_plot, &line, "bar.png"));
    struct image image = image_read("bar.png");
    int rule = 60;
    while (!has_ink(image, is_target, 1000, rule + 4, 4))
        rule++;
    rule += 8;
    assert_true(has_ink(image, is_trace, 84 + 17 * 1440 / 64, rule, 1));
    assert_false(has_ink(image, is_trace, 84 + 24 * 1440 / 64, rule, 20));
    image_free(image);
}

TEST(a_red_vector_lies_inside_the_small_box)
{
    line = (struct plotted_line){PAL, .number = 100, .count = 20};
    for (int i = 0; i < 2 * line.count; i++)
        line.uv[i] = i % 2 ? 322800 : -77500; // 332 mV at 103.5 degrees
    assert_null(plot_save(&vector_plot, &line, "red.png"));
    struct image image = image_read("red.png");
    int x = 450 - 59, y = 490 - 245;
    assert_true(has_ink(image, is_trace, x, y, 1));
    assert_false(has_ink(image, is_target, x, y, 8));
    assert_true(has_ink(image, is_target, x, y, 14));
    image_free(image);
}

TEST(a_name_of_the_wrong_kind_or_place_is_refused)
{
    assert_contains(plot_check_path(&waveform_plot, "line.jpg"), "end in .png or .csv");
    assert_contains(plot_check_path(&vector_plot, "line.csv"), "end in .png");
    assert_contains(plot_check_path(&vector_plot, "absent/line.png"), "absent/line.png");
}

RUN_TESTS(cmocka_unit_test(the_table_has_a_row_of_time_and_level_for_each_sample),
          cmocka_unit_test(a_white_bar_lies_along_the_white_rule),
          cmocka_unit_test(a_red_vector_lies_inside_the_small_box),
          cmocka_unit_test(a_name_of_the_wrong_kind_or_place_is_refused))
