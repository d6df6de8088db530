// The decoder together with the input that steers it and the store that sums its stills.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

enum { WIDTH = 720 };

static void write_signal(struct composite signal)
{
    composite_write(signal, "in.s16");
    composite_free(signal);
}

// The largest step between neighbouring pixels' green within the green bar, of 255.
static double dots(struct image image)
{
    double worst = 0;
    for (int y = 100; y < 200; y++)
        for (int x = 295; x < 335; x++)
            worst =
                fmax(worst, fabsf(image_pixel(image, x, y)[1] - image_pixel(image, x + 1, y)[1]));
    return 255 * worst;
}

TEST(an_ntsc_still_is_far_truer_than_the_line_comb)
{
    struct image sent = image_scene(WIDTH, NTSC->rows, 5);
    write_signal(
        composite_encode((struct encoding){.standard = NTSC, .frames = 2, .pictures = &sent}));
    product_run("-i in.s16 --loop",
                "set decode.comb line; capture 0; set capture.still on; capture 1; "
                "save 0 comb.png; save 1 still.png");
    assert_between(image_luma_psnr(image_read("comb.png"), sent), 40, 48);
    assert_between(image_luma_psnr(image_read("still.png"), sent), 53, 70);
    assert_between(image_rgb_psnr(image_read("still.png"), sent), 41, 70);
}

// On input B, which takes the frame comb over from A, and with the store's own last frame.
TEST(live_video_that_holds_still_is_as_true_as_a_still)
{
    struct image sent = image_scene(WIDTH, NTSC->rows, 5);
    write_signal(
        composite_encode((struct encoding){.standard = NTSC, .frames = 2, .pictures = &sent}));
    product_run("-b in.s16 --loop", "set input.source b; wait lock; wait fields 10; capture; "
                                    "get status.comb; save 0 live.png");
    assert_string_equal(product_string(4, NULL), "frame");
    assert_between(image_luma_psnr(image_read("live.png"), sent), 52, 70);
}

// Each replay brings the same subcarrier phase to the same pixel, so no mean can cancel it.
TEST(a_still_of_one_replayed_frame_has_no_dots)
{
    write_signal(composite_encode((struct encoding){.standard = NTSC, .frames = 1}));
    product_run("-i in.s16 --loop", "set capture.still on; capture; save 0 out.png");
    assert_between(dots(image_read("out.png")), 0, 4);
    assert_between(image_bars_error(image_read("out.png")), 0, 5);
}

// The burst ends with the first field of the third frame.
TEST(weak_chroma_is_restored_and_colour_ends_within_a_field_of_the_burst)
{
    struct encoding encoding = {.standard = PAL, .frames = 5};
    struct composite signal = composite_encode(encoding);
    encoding.no_colour = true;
    struct composite grey = composite_encode(encoding);
    for (size_t n = 0; n < signal.count; n++) {
        bool burst_gone = n > 5 * frame_clocks(PAL) / 2 && n % PAL->line_clocks < PAL->first_pixel;
        signal.volts[n] = grey.volts[n] + (burst_gone ? 0 : signal.volts[n] - grey.volts[n]) / 2;
    }
    write_signal(signal);
    composite_free(grey);

    product_run("-i in.s16", "capture 0; wait ms 20; capture 1; save 0 weak.png; save 1 grey.png");
    assert_between(product_time(2), 0.155, 0.18); // so it took the fourth frame
    assert_between(image_bars_error(image_read("weak.png")), 0, 4);
    struct image seen = image_read("grey.png");
    assert_near(image_mean(seen, 0, 480, 0, 30, 576), image_mean(seen, 1, 480, 0, 30, 576), 0.5);
}

RUN_TESTS(cmocka_unit_test(an_ntsc_still_is_far_truer_than_the_line_comb),
          cmocka_unit_test(live_video_that_holds_still_is_as_true_as_a_still),
          cmocka_unit_test(a_still_of_one_replayed_frame_has_no_dots),
          cmocka_unit_test(weak_chroma_is_restored_and_colour_ends_within_a_field_of_the_burst))
