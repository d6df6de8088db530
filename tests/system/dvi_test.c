// The DVI output of the whole instrument, as its monitor sees it.
#include "support/image.h"
#include "support/product.h"
#include "support/test.h"

static void assert_bars(const char *path, int rows)
{
    struct image seen = image_read(path);
    assert_int_equal(seen.height, rows);
    assert_between(image_bars_error(seen), 0, 2);
    image_free(seen);
}

TEST(the_mode_follows_the_standard_on_show_and_defaults_undoes_a_written_one)
{
    product_run("", "set input.standard ntsc; show bars; wait ms 25; screenshot 525.png;"
                    "set input.standard pal; wait ms 2; reg dvi.mode 1; defaults; show bars;"
                    "wait ms 25; screenshot 625.png");
    assert_bars("525.png", 480);
    assert_bars("625.png", 576);
}

// 256x256 covers native columns 13.8 to 705 and, from one field, rows 32 to 543.
TEST(a_stored_raster_covers_its_own_part_of_the_screen)
{
    struct image sent = image_flat(256, 256, 0.8F, 0.4F, 0.2F);
    image_write(sent, "sent.png");
    product_run("", "load 0 sent.png; show 0; wait ms 25; screenshot seen.png");

    struct image seen = image_read("seen.png");
    for (int channel = 0; channel < 3; channel++)
        assert_near(image_mean(seen, channel, 14, 32, 690, 512), 255 * sent.rgb[channel], 2);
    assert_near(image_mean(seen, 0, 0, 0, 720, 32), 0, 0);
    assert_near(image_mean(seen, 0, 0, 544, 720, 32), 0, 0);
    assert_near(image_mean(seen, 0, 0, 0, 13, 576), 0, 0);
    assert_near(image_mean(seen, 0, 706, 0, 14, 576), 0, 0);
    image_free(sent);
    image_free(seen);
}

RUN_TESTS(cmocka_unit_test(the_mode_follows_the_standard_on_show_and_defaults_undoes_a_written_one),
          cmocka_unit_test(a_stored_raster_covers_its_own_part_of_the_screen))
