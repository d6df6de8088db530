// `convert` runs on the lean model, unless a command such as `version` might need the whole chip.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

#define CONVERT "backporch convert -i in.s16 -e 'set input.agc off' -e 'set input.standard ntsc' "

static struct composite bars(int frames, bool no_colour)
{
    return composite_encode((struct encoding){NTSC, frames, .no_colour = no_colour});
}

static int frames_of(const char *name)
{
    return atoi(shell("grep -a -o FRAME %s | wc -l", name).out);
}

// The firmware has less to do on the lean model, so it closes the loops of gain and colour a few
// lines sooner, and from then on some pixels round the other way, which may tip a weight of the
// comb. With a fixed gain and no burst there is no such loop.
TEST(both_models_give_the_same_pixels_and_in_colour_differ_only_by_rounding)
{
    enum { GREY_FRAMES = 3, FRAME_BYTES = 2 * 720 * 480 };
    struct composite tape = composite_join(bars(GREY_FRAMES, true), bars(3, false));
    composite_write(composite_add_noise(tape, 50, 1), "in.s16");
    assert_int_equal(shell(CONVERT "lean.y4m && " CONVERT "whole.y4m -e version").status, 0);
    assert_int_equal(frames_of("lean.y4m"), frames_of("whole.y4m"));

    // They are pictures, and not the black that fills a gap.
    shell("ffmpeg -v error -i lean.y4m %%d.png");
    struct image grey = image_read("3.png"), colour = image_read("6.png");
    assert_between(image_bars_error(colour), 0, 8);
    assert_true(image_bars_error(grey) > 50);
    assert_int_not_equal(shell("cmp -s 1.png 3.png").status, 0);
    image_free(grey);
    image_free(colour);

    assert_int_equal(shell("cmp -n %d lean.y4m whole.y4m", GREY_FRAMES * FRAME_BYTES).status, 0);
    struct outcome worst =
        shell("cmp -l lean.y4m whole.y4m | awk 'function byte(octal) {return octal %% 10 + "
              "8 * (int(octal / 10) %% 10) + 64 * int(octal / 100)} "
              "{d = (byte($2) - byte($3)) ^ 2; if (d > most) most = d} END {print sqrt(most)}'");
    assert_between(atof(worst.out), 0, 4);
}

TEST(settings_alone_choose_the_lean_model)
{
    composite_write(composite_silence(27000 * 20), "in.s16");
    assert_contains(shell(CONVERT "a.y4m -e 'set input.source b'").err, "input B");
    assert_null(strstr(shell(CONVERT "a.y4m -e 'set input.source b' -e version").err, "input B"));
}

RUN_TESTS(cmocka_unit_test(both_models_give_the_same_pixels_and_in_colour_differ_only_by_rounding),
          cmocka_unit_test(settings_alone_choose_the_lean_model))
