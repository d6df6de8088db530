// The tutorial for two cameras, and the glasses' pins behind the real inputs.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

// A window on one scene: a camera that stands `x` further left sees it further right.
static void write_camera(const char *path, int x, int y, size_t late)
{
    struct image scene = image_scene(800, 500, 5), view = image_flat(720, 480, 0, 0, 0);
    for (int row = 0; row < view.height; row++)
        memcpy(image_pixel(view, 0, row), image_pixel(scene, 40 - x, row + 10 - y),
               3 * sizeof(float) * view.width);
    struct composite signal =
        composite_encode((struct encoding){NTSC, 2, &view, .picture_count = 1});
    signal = composite_join(composite_encode((struct encoding){NTSC, 2, &view, .picture_count = 1}),
                            signal);
    composite_write(composite_cut(signal, late, 2 * frame_clocks(NTSC)), path);
    composite_free(signal);
    image_free(view);
    image_free(scene);
}

TEST(the_example_finds_the_offset_and_the_distance)
{
    write_camera("left.s16", 0, 0, 0);
    write_camera("right.s16", -18, 3, 123456);
    product_run("-i left.s16 -b right.s16 --loop", "%s",
                shell("tr -d ';' <$BACKPORCH_ROOT/docs/examples/stereo.bp").out);
    assert_near(product_number(2, "dx"), -18, 0.5);
    assert_near(product_number(2, "dy"), 3, 0.5);
    assert_near(product_number(2, "distance_mm"), 65 * 900 / -product_number(2, "dx"), 0.1);
    assert_true(file_exists("anaglyph.png"));
}

// The time in ms of a wire's last change, which must have left it low.
static double last_fall(const char *wire)
{
    struct outcome run =
        shell("awk '$1 == \"$var\" && $5 == \"%s\" {id = $4} /^#/ {now = substr($1, 2)} "
              "id != \"\" && substr($1, 2) == id && /^[01]/ {last = substr($1, 1, 1) \" \" now} "
              "END {print last}' pins.vcd",
              wire);
    double level, ns;
    assert_int_equal(sscanf(run.out, "%lf %lf", &level, &ns), 2);
    assert_int_equal(level, 0);
    return ns / 1e6;
}

TEST(the_cells_rest_when_the_video_goes_although_the_firmware_has_hung)
{
    struct composite card = composite_hacktv(PAL, 3, "");
    composite_write(card, "in.s16");
    composite_free(card);
    struct outcome run =
        shell("backporch run --firmware $BACKPORCH_ROOT/build/misbehave.elf -i in.s16 "
              "--pins pins.vcd -e 'set stereo.mode playback' -e 'wait lock' -e 'wait ms 25' "
              "-e 'reg system.watchdog 100' -e 'misbehave hang'");
    assert_contains(run.err, "watchdog");

    // The signal ends at 120 ms, and the watchdog bites 30 ms or more later.
    assert_between(last_fall("shutter_common"), 117, 123);
    assert_between(last_fall("shutter_left"), 117, 123);
    assert_between(last_fall("shutter_right"), 117, 123);
}

RUN_TESTS(cmocka_unit_test(the_example_finds_the_offset_and_the_distance),
          cmocka_unit_test(the_cells_rest_when_the_video_goes_although_the_firmware_has_hung))
