// A worn tape from end to end. Its picture is colour bars, so every row should equal every other.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

enum { FRAMES = 6, SOUND_ROW = 40, WHITE_ROW = 60, BLACK_ROW = 80, HIGHLIGHT_ROW = 100 };
enum { STEP_ROW = 400, STEP_X = 300, TORN_ROW = 470 };

// Each begins at its row, and goes on down that field.
static const struct streak {
    int row, lines, x, width;
    float volts;
} dropouts[] = {
    {140, 1, 200, 250, -0.2f}, {161, 1, 400, 30, 0.9f}, {180, 2, 100, 500, 0.9f},
    {220, 5, 300, 90, -0.15f}, {261, 1, 640, 70, 0.9f}, {300, 1, 10, 12, -0.2f},
};
enum { DAMAGED_LINES = 11 };

static size_t clock_of(int row, int x)
{
    return (size_t)((row % 2 ? 285 : 22) + row / 2) * NTSC->line_clocks + 2 * (size_t)(122 + x);
}

static void draw(struct composite signal, int frame, struct streak streak)
{
    float *volts = signal.volts + frame * frame_clocks(NTSC);
    for (int line = 0; line < streak.lines; line++)
        for (int n = 0; n < 2 * streak.width; n++)
            volts[clock_of(streak.row + 2 * line, streak.x) + n] = streak.volts;
}

// The picture comes 3 µs late from the middle of one row until the next field begins.
static double head_switch(double clock)
{
    double within = fmod(clock, (double)frame_clocks(NTSC));
    return within > (double)clock_of(TORN_ROW, 200) && within < 270.0 * NTSC->line_clocks ? 81 : 0;
}

static void write_tape(void)
{
    struct composite tape = composite_encode((struct encoding){NTSC, FRAMES, .delay = head_switch});
    for (int frame = 0; frame < FRAMES; frame++) {
        for (size_t i = 0; i < COUNT(dropouts); i++)
            draw(tape, frame, dropouts[i]);
        draw(tape, frame, (struct streak){WHITE_ROW, 1, 200, 300, 0.77f});
        draw(tape, frame, (struct streak){BLACK_ROW, 1, 200, 300, 0});
        draw(tape, frame, (struct streak){HIGHLIGHT_ROW, 4, 300, 60, 0.9f});

        // A drop-out between a dark line and a light one.
        draw(tape, frame, (struct streak){STEP_ROW - 2, 1, STEP_X - 100, 200, 0.2f});
        draw(tape, frame, (struct streak){STEP_ROW, 1, STEP_X - 20, 40, -0.2f});
        draw(tape, frame, (struct streak){STEP_ROW + 2, 1, STEP_X - 100, 200, 0.6f});
    }
    composite_write(tape, "in.s16");
    composite_free(tape);
}

// The worst error of the mean of any eight pixels, of 255. The bars' edges are left out.
static double row_error(struct image picture, int row)
{
    double worst = 0;
    for (int x = 8; x < 712; x++)
        for (int channel = 0; channel < 3 && x % 90 > 8 && x % 90 < 74; channel++)
            worst = fmax(worst, fabs(image_mean(picture, channel, x, row, 8, 1) -
                                     image_mean(picture, channel, x, SOUND_ROW, 8, 1)));
    return worst;
}

// The clip would hide white drop-outs from a search behind the proc amp. The AGC would turn the
// highlight down.
static struct image play_tape(const char *repair)
{
    write_tape();
    product_run("-i in.s16",
                "set input.agc off; set decode.repair %s; set proc.clip 750; wait lock; clear; "
                "wait fields 2; get "
                "status.dropouts; capture; save 0 out.png",
                repair);
    assert_int_equal(product_number(6, NULL), DAMAGED_LINES + 1);
    return image_read("out.png");
}

TEST(left_alone_drop_outs_show_and_are_counted)
{
    struct image picture = play_tape("off");
    for (size_t i = 0; i < COUNT(dropouts); i++)
        assert_between(row_error(picture, dropouts[i].row), 100, 255);
    assert_between(row_error(picture, TORN_ROW), 100, 255);
    image_free(picture);
}

TEST(repair_hides_drop_outs_and_the_torn_line_and_keeps_thin_lines_and_highlights)
{
    struct image picture = play_tape("on");
    for (int row = dropouts[0].row - 4; row < STEP_ROW - 20; row++)
        assert_between(row_error(picture, row), 0, 12);
    assert_between(row_error(picture, TORN_ROW), 0, 12);
    assert_near(image_mean(picture, 1, STEP_X - 10, STEP_ROW, 20, 1), 255 * (400 - 54) / 660.0, 8);

    assert_between(image_mean(picture, 1, 210, WHITE_ROW, 280, 1), 240, 255);
    assert_between(image_mean(picture, 1, 210, BLACK_ROW, 280, 1), 0, 15);
    for (int line = 0; line < 4; line++)
        assert_between(image_mean(picture, 0, 305, HIGHLIGHT_ROW + 2 * line, 50, 1), 220, 255);
    image_free(picture);
}

static double one_head_early(double clock)
{
    return fmod(clock / PAL->line_clocks + 6.8, 625) < 312.5 ? 0 : 100;
}

// Chroma of full saturation leaves the range in every cycle, and sync enters a torn line's picture.
TEST(strong_colour_noise_and_head_switches_are_no_drop_outs)
{
    struct image bars = image_bars(720, 576);
    for (int n = 0; n < 3 * 720 * 576; n++)
        bars.rgb[n] = bars.rgb[n] > 0;
    struct composite tape =
        composite_encode((struct encoding){PAL, 3, &bars, .delay = one_head_early});
    composite_write(composite_add_noise(tape, 30, 1), "in.s16");
    product_run("-i in.s16", "wait lock; wait fields 3; get status.dropouts");
    assert_int_equal(product_number(2, NULL), 0);
    composite_free(tape);
    image_free(bars);
}

TEST(convert_tells_of_each_field_that_has_drop_outs_with_its_frame)
{
    struct composite tape = composite_encode((struct encoding){NTSC, .frames = FRAMES});
    draw(tape, 2, dropouts[1]);
    draw(tape, 3, dropouts[3]);
    composite_write(tape, "in.s16");
    struct outcome run = shell("backporch convert out.y4m -i in.s16 --events out.csv >&2 && "
                               "grep dropout out.csv | cut -d, -f2-");
    assert_string_equal(run.out, "2,dropout,1 line in a field\n3,dropout,5 lines in a field\n");
    composite_free(tape);
}

TEST(a_build_without_repair_says_so)
{
    assert_contains(shell("backporch-small run -e 'set decode.repair on'").err,
                    "no drop-out repair");
    assert_contains(shell("backporch-small run -e 'get status.dropouts'").err,
                    "no drop-out repair");
}

RUN_TESTS(
    cmocka_unit_test(left_alone_drop_outs_show_and_are_counted),
    cmocka_unit_test(repair_hides_drop_outs_and_the_torn_line_and_keeps_thin_lines_and_highlights),
    cmocka_unit_test(strong_colour_noise_and_head_switches_are_no_drop_outs),
    cmocka_unit_test(convert_tells_of_each_field_that_has_drop_outs_with_its_frame),
    cmocka_unit_test(a_build_without_repair_says_so))
