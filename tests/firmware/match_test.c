#include "stereo/match.h"
#include "support/fake_hardware.h"
#include "support/image.h"
#include "support/test.h"

static const struct picture left = {SDRAM_BASE, 720, 576, NATIVE_STRIDE, .native = true};
static const struct picture right = {SDRAM_BASE + (1 << 20), 720, 576, NATIVE_STRIDE,
                                     .native = true};

static struct image scene;

static double textured(double x, double y)
{
    if (!scene.rgb)
        scene = image_scene(1000, 700, 3);
    x += 100, y += 50;
    double across = x - floor(x), down = y - floor(y);
    const float *top = image_pixel(scene, (int)x, (int)y), *bottom = top + 3 * scene.width;
    return (1 - down) * (top[1] + across * (top[4] - top[1])) +
           down * (bottom[1] + across * (bottom[4] - bottom[1]));
}

static double flat(double x, double y)
{
    return 0.5 + 0 * (x + y);
}

static double upright_edge(double x, double y)
{
    return 0.5 + 0.3 * tanh((x - 300) / 2) + 0 * y;
}

static double chequered(double x, double y)
{
    return 0.5 + 0.3 * sin(x * M_PI / 10) * sin(y * M_PI / 12);
}

// The right camera is dimmer, and both are noisy.
static const char *match(double (*luma)(double, double), double dx, double dy, double noise, int x,
                         int y, struct offset *found)
{
    uint64_t seed = 1;
    for (int row = y < 60 ? 0 : y - 60; row < y + 60 && row < 576; row++) {
        for (int column = 0; column < 720; column++) {
            uint32_t at = row * NATIVE_STRIDE + 2 * column;
            *sdram_pointer(left.address + at) =
                (uint8_t)lrint(16 + 219 * luma(column, row) + noise * random_normal(&seed));
            *sdram_pointer(right.address + at) = (uint8_t)lrint(
                30 + 170 * luma(column - dx, row - dy) + noise * random_normal(&seed));
        }
    }
    return match_patch(&left, &right, x, y, found);
}

TEST(an_offset_is_found_to_half_a_pixel_or_refused_but_never_wrong)
{
    uint64_t seed = 7;
    int found_count = 0;
    double worst = 0;
    for (int trial = 0; trial < 100; trial++) {
        double dx = 127 * (random_uniform(&seed) - 0.5), dy = 15 * (random_uniform(&seed) - 0.5);
        int x = 90 + (int)(random_bits(&seed) % 540), y = 30 + (int)(random_bits(&seed) % 510);
        struct offset found;
        if (match(textured, dx, dy, 1, x, y, &found))
            continue;
        found_count++;
        worst = fmax(worst, fmax(fabs(found.x / 100.0 - dx), fabs(found.y / 100.0 - dy)));
    }
    print_message("# %d of 100 found; worst error %.2f pixels\n", found_count, worst);
    assert_between(worst, 0, 0.5);
    assert_between(found_count, 85, 100);
}

TEST(a_patch_in_a_corner_stays_inside_the_picture)
{
    struct offset found;
    assert_null(match(textured, 9, 3, 0, 0, 0, &found));
    assert_near(found.x, 900, 50);
    assert_null(match(textured, -9, -3, 0, 719, 575, &found));
    assert_near(found.y, -300, 50);
}

TEST(patches_that_fix_no_offset_are_refused_with_the_reason)
{
    struct offset found;
    assert_contains(match(flat, 5, 0, 0, 300, 200, &found), "no detail");
    assert_contains(match(flat, 5, 0, 4, 300, 200, &found), "too little detail");
    assert_contains(match(upright_edge, 5, 0, 1, 300, 200, &found), "one way only");
    assert_contains(match(chequered, 5, 0, 1, 300, 200, &found), "repeats");
}

RUN_TESTS(cmocka_unit_test(an_offset_is_found_to_half_a_pixel_or_refused_but_never_wrong),
          cmocka_unit_test(a_patch_in_a_corner_stays_inside_the_picture),
          cmocka_unit_test(patches_that_fix_no_offset_are_refused_with_the_reason))
