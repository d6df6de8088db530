// The engine and its driver, against pictures whose content is known at every instant.
#include "dut.h"
#include "support/engine_bench.h"

enum part { Y, CB, CR };
enum { FEW_ROWS = 2 };

static double ms; // that the last conversion took

static bool is_grey(const struct picture *picture)
{
    return picture->format == PICTURE_GREY;
}

static uint8_t *sample_at(const struct picture *picture, enum part part, int x, int y)
{
    return row_of(picture, y) + (is_grey(picture) ? x
                                 : part == Y      ? 2 * x
                                                  : 2 * (x + (int)part) - 1);
}

static double us_of(const struct picture *picture, double x)
{
    bool is_625 = picture->standard->lines == 625;
    return picture->native ? ((is_625 ? 132 : 122) + x) / 13.5
                           : (is_625 ? 10.9 : 10.0) + x * 51.2 / picture->width;
}

// Half the luma's frequency in chroma, and another phase in each part.
static double wave(const struct picture *picture, enum part part, double mhz, int x)
{
    double value =
        126 + 90 * sin(2 * M_PI * mhz / (part == Y ? 1 : 2) * us_of(picture, x) + 2 * part);
    return is_grey(picture) ? (value - 16) * 255 / 219 : value;
}

static void paint_wave(const struct picture *picture, double mhz)
{
    for (int y = 0; y < picture->height; y++)
        for (enum part part = Y; part <= (is_grey(picture) ? Y : CR); part++)
            for (int x = 0; x < picture->width; x += part == Y ? 1 : 2)
                *sample_at(picture, part, x, y) = (uint8_t)lround(wave(picture, part, mhz, x));
}

static void paint_row(const struct picture *picture, int y, int luma, int cb, int cr)
{
    for (int x = 0; x < picture->width; x++) {
        *sample_at(picture, Y, x, y) = luma;
        if (!is_grey(picture) && x % 2 == 0) {
            *sample_at(picture, CB, x, y) = cb;
            *sample_at(picture, CR, x, y) = cr;
        }
    }
}

static void paint_noise(const struct picture *picture, uint64_t seed)
{
    for (int y = 0; y < picture->height; y++)
        for (int i = 0; i < picture->width * (is_grey(picture) ? 1 : 2); i++)
            row_of(picture, y)[i] = random_bits(&seed);
}

static void convert(const struct picture *from, const struct picture *to)
{
    assert_true(engine_convert(from, to));
    ms = bench_finish();
    assert_nothing_around_is_touched(to);
}

// A raster that begins at the top row, cut short to save time.
static struct picture top_of_raster(enum standard_id standard, int width,
                                    enum picture_format format)
{
    static struct standard short_standard;
    struct picture picture = bench_picture(standard, width, FEW_ROWS, format);
    short_standard = standards[standard];
    short_standard.rows = 2 * FEW_ROWS;
    picture.standard = &short_standard;
    return picture;
}

// The worst difference from the wave, scaled by `gain`, where the filter has all that it needs.
static double worst_error(const struct picture *picture, int raster_width, bool chroma, double mhz,
                          double gain)
{
    double worst = 0, from = picture->standard->lines == 625 ? 10.9 : 10.0;
    double margin = 7 * fmax(51.2 / raster_width, 1 / 13.5);
    for (enum part part = Y; part <= (chroma ? CR : Y); part++)
        for (int x = 0; x < picture->width; x += part == Y ? 1 : 2)
            if (fabs(us_of(picture, x) - from - 25.6) < 25.6 - margin) {
                double mean = is_grey(picture) ? 110 * 255 / 219.0 : 126;
                double wanted = mean + gain * (wave(picture, part, mhz, x) - mean);
                worst = fmax(worst, fabs(*sample_at(picture, part, x, 1) - wanted));
            }
    return worst;
}

// A wave of ten samples: a tenth of a sample out of place would be an error of 6.
TEST(every_width_keeps_a_wave_in_place_both_ways)
{
    double worst = 0;
    for (int width = 64; width <= 768; width++) {
        enum standard_id standard = width / 4 % 2 ? STANDARD_NTSC : STANDARD_PAL;
        double mhz = 0.1 * fmin(width / 51.2, 13.5);
        if (width % 64 == 0)
            bench_open(width);
        struct picture raster = top_of_raster(standard, width, width / 2 % 2);
        struct picture native = bench_picture(standard, 0, 2 * FEW_ROWS, PICTURE_COLOUR);
        paint_wave(&native, mhz);
        convert(&native, &raster);
        double error = worst_error(&raster, width, !is_grey(&raster), mhz, 1);
        paint_wave(&raster, mhz);
        convert(&raster, &native);
        error = fmax(error, worst_error(&native, width, !is_grey(&raster), mhz, 1));
        if (error > 3.5)
            fail_msg("an error of %.1f at a width of %d", error, width);
        worst = fmax(worst, error);
    }
    print_message("worst error: %.2f codes\n", worst);
}

TEST(detail_too_fine_for_a_raster_fades_by_30_db_and_coarse_detail_stays)
{
    static const int widths[] = {64, 101, 256, 400};
    bench_open(1);
    for (size_t i = 0; i < COUNT(widths); i++) {
        struct picture native = bench_picture(STANDARD_PAL, 0, 2 * FEW_ROWS, PICTURE_COLOUR);
        struct picture raster = top_of_raster(STANDARD_PAL, widths[i], PICTURE_GREY);
        double sample_mhz = widths[i] / 51.2;
        for (int n = 0; 0.7 * sample_mhz + 0.13 * n < 6; n++) {
            paint_wave(&native, 0.7 * sample_mhz + 0.13 * n);
            convert(&native, &raster);
            assert_between(worst_error(&raster, widths[i], false, 1, 0), 0, 105 * 0.0316);
        }
        paint_wave(&native, 0.25 * sample_mhz);
        convert(&native, &raster);
        assert_between(worst_error(&raster, widths[i], false, 0.25 * sample_mhz, 1), 0, 105 * 0.11);
    }
}

TEST(a_flat_picture_stays_exactly_flat_to_its_edges_and_is_black_beyond)
{
    static const int widths[] = {64, 255, 574, 691, 692, 768};
    bench_open(2);
    for (size_t i = 0; i < COUNT(widths); i++) {
        struct picture native = bench_picture(STANDARD_PAL, 0, 2 * FEW_ROWS, PICTURE_COLOUR);
        struct picture raster = top_of_raster(STANDARD_PAL, widths[i], PICTURE_COLOUR);
        paint_row(&native, 0, 235, 17, 240);
        convert(&native, &raster);
        for (int x = 0; x < widths[i]; x += 2)
            assert_memory_equal(sample_at(&raster, Y, x, 0), ((uint8_t[]){235, 17, 235, 240}), 4);
        convert(&raster, &native);
        for (int x = 0; x < NATIVE_WIDTH; x++) {
            double us = us_of(&native, x);
            bool covered = us >= us_of(&raster, -0.5) && us < us_of(&raster, widths[i] - 0.5);
            assert_int_equal(*sample_at(&native, Y, x, 1), covered ? 235 : 16);
            if (x % 2 == 0)
                assert_int_equal(*sample_at(&native, CR, x, 1), covered ? 240 : 128);
        }
    }
}

TEST(native_grey_converts_pixel_for_pixel_and_saturates)
{
    bench_open(3);
    struct picture colour = bench_picture(STANDARD_PAL, 0, 8, PICTURE_COLOUR);
    struct picture grey = bench_picture(STANDARD_PAL, 0, 8, PICTURE_GREY);
    paint_noise(&colour, 1);
    convert(&colour, &grey);
    for (int i = 0; i < 8 * NATIVE_WIDTH; i++) {
        int x = i / 8, y = i % 8;
        double wanted = (*sample_at(&colour, Y, x, y) - 16) * 255 / 219.0;
        assert_near(*sample_at(&grey, Y, x, y), fmax(0, fmin(255, wanted)), 0.6);
    }
    paint_noise(&grey, 2);
    convert(&grey, &colour);
    for (int i = 0; i < 8 * NATIVE_WIDTH; i++) {
        int x = i / 8, y = i % 8;
        double wanted = 16 + *sample_at(&grey, Y, x, y) * 219 / 255.0;
        assert_near(*sample_at(&colour, Y, x, y), wanted, 0.65);
        assert_int_equal(sample_at(&colour, Y, x, y)[1], 128);
    }
}

// The number that `rows_lie_in_the_middle` painted on a row, or -1 for black.
static int number_on(const struct picture *picture, int y)
{
    int luma = *sample_at(picture, Y, 40, y), cb = *sample_at(picture, CB, 40, y);
    return luma == 16 && cb == 128 ? -1 : (luma - 100) * 100 + cb;
}

TEST(rows_lie_in_the_middle_and_missing_ones_are_black)
{
    static const struct {
        enum standard_id standard;
        int height, top, step;
    } cases[] = {
        {STANDARD_PAL, 17, 270, 2}, {STANDARD_PAL, 288, 0, 2},    {STANDARD_PAL, 289, 142, 1},
        {STANDARD_PAL, 574, 0, 1},  {STANDARD_NTSC, 255, -16, 2}, {STANDARD_NTSC, 574, -48, 1},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        int rows = standards[cases[i].standard].rows, top = cases[i].top, step = cases[i].step;
        bench_open(4);
        struct picture native = bench_picture(cases[i].standard, 0, rows, PICTURE_COLOUR);
        struct picture raster =
            bench_picture(cases[i].standard, 64, cases[i].height, PICTURE_COLOUR);
        for (int y = 0; y < rows; y++)
            paint_row(&native, y, 100 + y / 100, y % 100, 0);

        convert(&native, &raster);
        for (int y = 0, row = top; y < raster.height; y++, row += step)
            assert_int_equal(number_on(&raster, y), row >= 0 && row < rows ? row : -1);
        convert(&raster, &native);
        for (int y = 0; y < rows; y++)
            assert_int_equal(number_on(&native, y),
                             y >= top && y < top + step * raster.height ? y - y % step : -1);
        assert_between(ms, 0, 20);
    }
}

static void rgb_at(const struct picture *picture, int y, double rgb[3])
{
    const uint8_t *pair = row_of(picture, y);
    double luma = (pair[0] - 16) * 255 / 219.0;
    rgb[0] = luma + 1.402 * (pair[3] - 128) * 255 / 224;
    rgb[2] = luma + 1.772 * (pair[1] - 128) * 255 / 224;
    rgb[1] = (luma - 0.299 * rgb[0] - 0.114 * rgb[2]) / 0.587;
}

static struct picture left, right, mixed;

static void open_eyes(int rows)
{
    bench_open(5);
    left = bench_picture(STANDARD_PAL, 0, rows, PICTURE_COLOUR);
    right = bench_picture(STANDARD_PAL, 0, rows, PICTURE_COLOUR);
    mixed = bench_picture(STANDARD_PAL, 0, rows, PICTURE_COLOUR);
}

TEST(an_anaglyph_has_the_left_red_and_the_right_green_and_blue)
{
    static const uint8_t bars[8][3] = {{235, 128, 128}, {210, 16, 146},  {170, 166, 16},
                                       {145, 54, 34},   {106, 202, 222}, {81, 90, 240},
                                       {41, 240, 110},  {16, 128, 128}};
    open_eyes(64);
    for (int y = 0; y < 64; y++) {
        paint_row(&left, y, bars[y / 8][0], bars[y / 8][1], bars[y / 8][2]);
        paint_row(&right, y, bars[y % 8][0], bars[y % 8][1], bars[y % 8][2]);
    }
    assert_true(engine_anaglyph(&left, &right, &mixed));
    bench_finish();
    assert_nothing_around_is_touched(&mixed);
    for (int y = 0; y < 64; y++) {
        double seen[3], wanted[2][3];
        rgb_at(&mixed, y, seen);
        rgb_at(&left, y, wanted[0]);
        rgb_at(&right, y, wanted[1]);
        for (int c = 0; c < 3; c++)
            assert_near(seen[c], wanted[c > 0][c], 2.2);
        assert_memory_equal(row_of(&mixed, y), row_of(&mixed, y) + 4, 2 * NATIVE_WIDTH - 4);
    }
}

TEST(an_anaglyph_of_one_picture_twice_is_that_picture)
{
    open_eyes(4);
    paint_noise(&left, 3);
    paint_noise(&right, 3);
    assert_true(engine_anaglyph(&left, &right, &mixed));
    bench_finish();
    for (int y = 0; y < 4; y++)
        assert_memory_equal(row_of(&mixed, y), row_of(&left, y), 2 * (size_t)NATIVE_WIDTH);
}

TEST(side_by_side_squeezes_the_left_eye_and_fades_what_would_alias_in_the_right)
{
    open_eyes(2);
    paint_wave(&left, 1.0);
    paint_wave(&right, 6.0);
    assert_true(engine_side_by_side(&left, &right, &mixed));
    bench_finish();
    for (int x = 4; x < 356; x++) {
        for (enum part part = Y; part <= (x % 2 ? Y : CR); part++) {
            assert_near(*sample_at(&mixed, part, x, 1), wave(&left, part, 1.0, 2 * x), 2);
            assert_near(*sample_at(&mixed, part, 360 + x, 1), 126, 2);
        }
    }
}

TEST(side_by_side_leaks_nothing_across_the_join)
{
    open_eyes(1);
    paint_row(&left, 0, 200, 30, 60);
    paint_row(&right, 0, 40, 220, 190);
    assert_true(engine_side_by_side(&left, &right, &mixed));
    bench_finish();
    assert_memory_equal(row_of(&mixed, 0), row_of(&left, 0), 720);
    assert_memory_equal(row_of(&mixed, 0) + 720, row_of(&right, 0), 720);
}

TEST(interleaving_copies_even_rows_from_the_left_and_odd_from_the_right)
{
    open_eyes(6);
    paint_noise(&left, 4);
    paint_noise(&right, 5);
    assert_true(engine_interleave(&left, &right, &mixed));
    bench_finish();
    for (int y = 0; y < 6; y++)
        assert_memory_equal(row_of(&mixed, y), row_of(y % 2 ? &right : &left, y), 1440);
}

TEST(a_frame_is_mixed_in_17_ms_alone_and_30_with_half_of_the_memory_taken)
{
    open_eyes(576);
    for (int rival = 0; rival <= 67; rival += 67) {
        bench.rival_clocks = rival;
        assert_true(engine_side_by_side(&left, &right, &mixed));
        ms = bench_finish();
        print_message("a mix takes %.1f ms\n", ms);
        assert_between(ms, 0, rival ? 30 : 17);
    }
}

TEST(black_fills_a_frame_in_5_ms_and_a_busy_engine_refuses_work)
{
    open_eyes(576);
    assert_true(engine_black(&mixed));
    assert_false(engine_black(&left));
    assert_between(bench_finish(), 0, 5);
    assert_nothing_around_is_touched(&mixed);
    assert_int_equal(*row_of(&left, 0), UNTOUCHED);
    for (int y = 0; y < 576; y++)
        for (int i = 0; i < 1440; i++)
            assert_int_equal(row_of(&mixed, y)[i], i % 2 ? 128 : 16);
}

TEST(a_job_needs_the_key_and_ends_whatever_the_registers_hold)
{
    uint64_t seed = 6;
    bench_open(6);
    for (int round = 0; round < 100; round++) {
        for (uint32_t reg = REG_ENGINE_START; reg <= REG_ENGINE_CHROMA_ORIGIN; reg += 4)
            reg_write(reg, random_bits(&seed) % 4 ? random_bits(&seed) : 0);
        assert_false(engine_busy());
        reg_write(REG_ENGINE_SIZE, (reg_read(REG_ENGINE_SIZE) & ~ENGINE_SIZE_ROWS) |
                                       FIELD_PUT(ENGINE_SIZE_ROWS, round % 4));
        if (round % 3 == 0)
            reg_write(REG_ENGINE_SCALE, ENGINE_SCALE_SHRINK); // a step of 0
        reg_write(REG_ENGINE_START, 0x60e5);
        assert_between(bench_finish(), 0, 1);
    }
}

RUN_TESTS(
    cmocka_unit_test(every_width_keeps_a_wave_in_place_both_ways),
    cmocka_unit_test(detail_too_fine_for_a_raster_fades_by_30_db_and_coarse_detail_stays),
    cmocka_unit_test(a_flat_picture_stays_exactly_flat_to_its_edges_and_is_black_beyond),
    cmocka_unit_test(native_grey_converts_pixel_for_pixel_and_saturates),
    cmocka_unit_test(rows_lie_in_the_middle_and_missing_ones_are_black),
    cmocka_unit_test(an_anaglyph_has_the_left_red_and_the_right_green_and_blue),
    cmocka_unit_test(an_anaglyph_of_one_picture_twice_is_that_picture),
    cmocka_unit_test(side_by_side_squeezes_the_left_eye_and_fades_what_would_alias_in_the_right),
    cmocka_unit_test(side_by_side_leaks_nothing_across_the_join),
    cmocka_unit_test(interleaving_copies_even_rows_from_the_left_and_odd_from_the_right),
    cmocka_unit_test(a_frame_is_mixed_in_17_ms_alone_and_30_with_half_of_the_memory_taken),
    cmocka_unit_test(black_fills_a_frame_in_5_ms_and_a_busy_engine_refuses_work),
    cmocka_unit_test(a_job_needs_the_key_and_ends_whatever_the_registers_hold))
