// What the host does by itself so that a user gets a picture.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

TEST(grab_searches_on_through_snow_and_answers_each_command_once)
{
    uint64_t seed = 1;
    FILE *file = fopen("in.s16", "wb");
    for (int n = 0; n < 0.52 * 27e6; n++)
        fwrite(&(int16_t){(int16_t)(3000 * random_normal(&seed))}, 2, 1, file);
    fclose(file);
    composite_write(composite_hacktv(NTSC, 4, ""), "card.s16");

    struct outcome run =
        shell("cat card.s16 >> in.s16; backporch grab out.png -i in.s16 --json | wc -l");
    assert_contains(run.err, "searching on");
    assert_string_equal(run.out, "2\n");
    assert_between(image_bars_error(image_read("out.png")), 0, 5);
}

TEST(a_camera_follows_the_standard_that_a_preset_loads)
{
    shell("ffmpeg -v error -f lavfi -i color=orange:size=64x48 -frames:v 1 photo.png");
    product_run("--flash chip -i photo.png",
                "set input.standard ntsc; preset save 0; set input.standard pal; preset load 0; "
                "wait lock 0.1");
    product_run("--flash chip -i photo.png", "wait lock 0.1; get status.lines");
    assert_int_equal(product_number(1, NULL), 525);
}

RUN_TESTS(cmocka_unit_test(grab_searches_on_through_snow_and_answers_each_command_once),
          cmocka_unit_test(a_camera_follows_the_standard_that_a_preset_loads))
