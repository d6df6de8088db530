// The input front end and its firmware, on clean signals.
// Links: fw/input/input.c
#include "rtl/input_rig.h"

TEST(every_system_is_found_within_50_ms)
{
    for (const struct standard *sent = standards; sent < standards + STANDARD_COUNT; sent++) {
        rig_start(composite_encode((struct encoding){sent, .frames = 2}));
        assert_null(input_wait_lock(INPUT_A, 50));
        const volatile struct input_status *status = input_status(INPUT_A);
        assert_string_equal(status->standard->name,
                            sent == &standards[STANDARD_NTSC_J] ? "ntsc" : sent->name);
        assert_true(status->colour);
        assert_near(status->burst, sent->burst, sent->burst * 0.01);
    }
}

RUN_TESTS(cmocka_unit_test(every_system_is_found_within_50_ms))
