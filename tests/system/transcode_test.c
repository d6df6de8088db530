// SECAM through the whole instrument, and an output in another colour system.
#include "support/product.h"
#include "support/test.h"
#include "support/waveform.h"

enum { DIRECT_DELAY = 59 };

// Late in each bar, where SECAM's limiter has done no harm. Of 255.
static double late_bars_error(const char *path, double saturation)
{
    struct image picture = image_read(path);
    double worst = 0;
    for (int bar = 0; bar < 8; bar++) {
        const float *rgb = image_bar_colours[bar];
        double luma = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];
        for (int i = 0; i < 3; i++)
            worst = fmax(worst, fabs(image_mean(picture, i, 88 * bar + 64, 180, 14, 40) -
                                     255 * (luma + saturation * (rgb[i] - luma))));
    }
    image_free(picture);
    return worst;
}

TEST(hacktv_s_secam_is_captured_in_colour_that_the_proc_amp_scales)
{
    // Its pre-emphasis is right only at this pixel rate.
    shell("hacktv -m secam -s 27000000 --pixelrate 16000000 -o file:- -t int16 test:colourbars "
          "2>/dev/null | head -c 17280000 >in.s16");
    product_run("-i in.s16", "wait lock; get status.standard; capture 0; set proc.chroma 50; "
                             "wait fields 2; capture 1; save 0 full.png; save 1 half.png");
    assert_string_equal(product_string(1, NULL), "secam");
    assert_between(late_bars_error("full.png", 1), 0, 6);
    assert_between(late_bars_error("half.png", 0.5), 0, 6);
}

// The last frame has that system's sync, burst and bars.
static void check_encoded(const struct standard *standard, double error_mv)
{
    struct composite out = composite_read("out.s16");
    struct waveform frame = waveform_last_frame(out, standard);
    double complex burst = waveform_burst(&frame, 100);
    assert_near(waveform_mv(&frame, 100, 2), standard->sync * -700.0 / 4096, 1.5);
    assert_near(2 * cabs(burst), standard->burst * 700.0 / 4096, 3);
    assert_near(fabs(degrees_of(waveform_burst(&frame, 101) / burst)), 90 * standard->pal, 1);
    assert_between(waveform_bars_error(&frame, 100), 0, error_mv);
    composite_free(out);
}

TEST(secam_passes_whole_on_the_direct_path_and_leaves_the_store_as_pal)
{
    struct composite in = composite_encode((struct encoding){SECAM, .frames = 7});
    composite_write(in, "in.s16");
    product_run("-i in.s16 -o out.s16",
                "wait lock; wait fields 4; set proc.path tbc; wait fields 7");

    struct composite out = composite_read("out.s16");
    size_t last_line = (size_t)(product_time(1) * 15625);
    double worst = 0;
    for (size_t line = last_line - 200; line < last_line - 100; line++)
        for (size_t n = 1728 * line + 148; n < 1728 * line + 1670; n++) // from 5.5 µs
            worst = fmax(worst, fabsf(out.volts[n + DIRECT_DELAY] - in.volts[n]));
    assert_between(1e3 * worst, 0, 10);
    check_encoded(PAL, 25);
    composite_free(in);
    composite_free(out);
}

TEST(pal_60_leaves_the_store_as_ntsc_with_its_set_up)
{
    struct composite in =
        composite_encode((struct encoding){&standards[STANDARD_PAL_60], .frames = 6});
    composite_write(in, "in.s16");
    product_run("-i in.s16 -o out.s16",
                "set proc.path tbc; set output.standard ntsc; wait lock; wait fields 8");
    check_encoded(NTSC, 8);
    composite_free(in);
}

RUN_TESTS(cmocka_unit_test(hacktv_s_secam_is_captured_in_colour_that_the_proc_amp_scales),
          cmocka_unit_test(secam_passes_whole_on_the_direct_path_and_leaves_the_store_as_pal),
          cmocka_unit_test(pal_60_leaves_the_store_as_ntsc_with_its_set_up))
