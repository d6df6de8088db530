// The files of `waveform`, `vectors` and `report`, from lines that the test makes up.
#include "media/plot/report.h"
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
    line =
        (struct plotted_line){PAL, .number = 17, .view.gain = 100, .first_us = 0.02, .count = 1728};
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
    line = (struct plotted_line){PAL, .number = 100, .view.gain = 100, .count = 20};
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

TEST(a_trace_that_gain_makes_too_large_stays_inside_its_graticule)
{
    make_bar();
    line.view.gain = 500;
    assert_null(plot_save(&waveform_plot, &line, "bar.png"));
    struct image image = image_read("bar.png");
    assert_true(has_ink(image, is_trace, 84 + 12 * 1440 / 64, 64, 2));
    assert_false(has_ink(image, is_trace, 84 + 12 * 1440 / 64, 45, 13));
    image_free(image);

    line.count = 40;
    for (int i = 0; i < 2 * line.count; i++) // two spots on the diagonal: 424 and 566 mV out
        line.uv[i] = i < line.count ? 60000 : 80000;
    assert_null(plot_save(&vector_plot, &line, "far.png"));
    image = image_read("far.png");
    assert_true(has_ink(image, is_trace, 450 + 228, 490 - 228, 1));
    assert_false(has_ink(image, is_trace, 450 + 304, 490 - 304, 6));
    image_free(image);
}

TEST(the_map_of_all_lines_has_the_scale_of_one)
{
    line = (struct plotted_line){PAL, .view.gain = 100, .count = 1728};
    memset(&line.glow[GLOW_SIDE * 400 / 1400][9 * 12], GLOW_FULL, 9 * 10); // 600 mV, 12 to 22 µs
    assert_null(plot_save(&waveform_plot, &line, "all.png"));
    struct image image = image_read("all.png");
    assert_true(has_ink(image, is_trace, 84 + 21 * 1440 / 64, 60 + 676 * 400 / 1400, 1));
    assert_false(has_ink(image, is_trace, 84 + 23 * 1440 / 64, 60 + 676 * 400 / 1400, 10));
    image_free(image);
}

TEST(a_report_of_many_checks_goes_on_to_further_pages_and_loses_none)
{
    static struct report report;
    struct report_check checks[150];
    for (size_t i = 0; i < 150; i++)
        checks[i] = (struct report_check){"measure.hum_mv", "< 5", "1.5", .holds = true};
    make_bar();
    report = (struct report){.checks = checks, .check_count = 150, .waveforms = {line}};
    assert_null(report_save(&report, "long.pdf"));
    assert_string_equal(shell("pdftotext -layout long.pdf - | grep -c 'hum_mv.*pass'").out,
                        "150\n");
    const char *text = shell("pdftotext long.pdf -").out;
    assert_contains(text, "PASS: 150 of 150");
    assert_contains(text, "No picture");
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
          cmocka_unit_test(a_trace_that_gain_makes_too_large_stays_inside_its_graticule),
          cmocka_unit_test(the_map_of_all_lines_has_the_scale_of_one),
          cmocka_unit_test(a_report_of_many_checks_goes_on_to_further_pages_and_loses_none),
          cmocka_unit_test(a_name_of_the_wrong_kind_or_place_is_refused))
