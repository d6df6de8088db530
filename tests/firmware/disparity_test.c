// The command `disparity`, from an offset that the test chooses to a place in front of the cameras.
// Links: fw/stereo/disparity.c fw/core/commands_settings.c
#include "core/feature.h"
#include "stereo/match.h"
#include "store/capture.h"
#include "support/fake_hardware.h"
#include "support/test.h"

static struct offset offset;

const char *capture_pair(struct picture pair[INPUT_COUNT])
{
    pair[INPUT_A] = pair[INPUT_B] = (struct picture){.width = 720, .height = 480};
    return NULL;
}

void capture_release_pair(void)
{
}

const char *match_patch(const struct picture *left, const struct picture *right, int x, int y,
                        struct offset *hundredths)
{
    (void)left, (void)right, (void)x, (void)y;
    *hundredths = offset;
    return NULL;
}

TEST(a_point_is_placed_right_of_and_below_the_centre_or_not_at_all)
{
    features_start();
    assert_contains(fake_command("disparity 260 340"), "no input B");
    *fake_register(REG_SYSTEM_OPTIONS) = SYSTEM_OPTIONS_INPUT_B;
    offset = (struct offset){-2000, 0}; // so that a pixel is 60 / 20 mm
    fake_command("set stereo.baseline 60");
    assert_contains(fake_command("disparity 260 340"),
                    "\"distance_mm\":null,\"x_mm\":null,\"y_mm\":null");
    fake_command("set stereo.focal 900");
    assert_contains(fake_command("disparity 260 340"),
                    "\"distance_mm\":2700.0,\"x_mm\":-300.0,\"y_mm\":300.0");
    offset.x = 40;
    assert_contains(fake_command("disparity 260 340"), "\"x_mm\":null");
}

RUN_TESTS(cmocka_unit_test(a_point_is_placed_right_of_and_below_the_centre_or_not_at_all))
