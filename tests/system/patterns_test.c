// The full-screen patterns, on both outputs.
#include "support/image.h"
#include "support/product.h"
#include "support/test.h"
#include "support/waveform.h"

#define TURN 6.283185307179586

static struct composite signal;
static struct waveform frame;

// In parts of the way from black to white.
static double level(int line, double pixel)
{
    const struct standard *standard = frame.standard;
    double volts = composite_at(signal, frame.zero_h[line] + standard->first_pixel + 2 * pixel);
    return (volts * 4096 / 0.7 - standard->black) / (standard->white - standard->black);
}

// Peak to peak.
static double wave(int first, int pixels, double mhz)
{
    double complex sum = 0;
    for (int x = first; x < first + pixels; x++)
        sum += (level(100, x) - 0.5) * cexp(I * TURN * mhz / 13.5 * x);
    return 4 * cabs(sum) / pixels;
}

static void show_in_ntsc(const char *commands)
{
    product_run("-o out.s16", "%s; wait fields 7", commands);
    composite_free(signal);
    signal = composite_read("out.s16");
    frame = waveform_last_frame(signal, NTSC);
}

TEST(the_multiburst_has_the_frequencies_of_a_standard_that_is_set_after_it)
{
    static const double mhz[] = {0.5, 1, 2, 3, 3.58, 4.2};
    show_in_ntsc("show multiburst; wait ms 5; set input.standard ntsc");
    assert_near(level(100, 40) - level(100, 80), 0.6, 0.01);
    for (int i = 0; i < 6; i++)
        assert_near(wave(120 + 100 * i, 81, mhz[i]), 0.6, 0.03);
}

TEST(the_pluge_goes_below_black_from_top_to_bottom)
{
    show_in_ntsc("set input.standard ntsc; show pluge");
    for (int line = 24; line < 525; line += 498) {
        assert_near(level(line, 150), -0.02, 0.004);
        assert_near(level(line, 210), 0, 0.004);
        assert_near(level(line, 270), 0.02, 0.004);
        assert_near(level(line, 630), 1, 0.004);
    }
}

static double pixel(struct image image, int x, int y)
{
    return image_mean(image, 1, x, y, 1, 1);
}

TEST(ramp_sweep_grid_and_white_reach_the_monitor)
{
    product_run("", "set input.standard ntsc; show ramp; screenshot ramp.png;"
                    "show sweep; screenshot sweep.png; show white;"
                    "screenshot white.png; show grid; screenshot grid.png");
    struct image ramp = image_read("ramp.png"), sweep = image_read("sweep.png");
    struct image white = image_read("white.png"), grid = image_read("grid.png");
    assert_near(image_mean(white, 2, 0, 0, 720, 480), 255, 0);
    for (int x = 0; x < 720; x++) {
        assert_near(pixel(ramp, x, x % 480), 255.0 * x / 719, 1.2);
        // 1 MHz for each 120 pixels.
        assert_near(pixel(sweep, x, x % 480), 128 + 76.8 * sin(TURN * x * x / (240 * 13.5)), 1.5);
    }
    for (int y = 2; y < 478; y++) {
        assert_near(pixel(grid, 360, y), 255, 0);
        assert_near(pixel(grid, 338, y), (y + 1) % 40 < 2 ? 255 : 0, 0);
    }
    image_free(ramp);
    image_free(sweep);
    image_free(white);
    image_free(grid);
}

RUN_TESTS(cmocka_unit_test(the_multiburst_has_the_frequencies_of_a_standard_that_is_set_after_it),
          cmocka_unit_test(the_pluge_goes_below_black_from_top_to_bottom),
          cmocka_unit_test(ramp_sweep_grid_and_white_reach_the_monitor))
