// Time across the wrap of the hardware's count of milliseconds, which comes after 49.7 days.
#include "core/wait.h"
#include "support/fake_hardware.h"
#include "support/test.h"

enum { CLOCKS_A_MS = SAMPLE_HZ / 1000 };

static int reads;

uint32_t reg_read(uint32_t address)
{
    if (++reads > 1000000)
        fail_msg("the wait does not end");
    uint32_t *clocks = fake_register(REG_SYSTEM_CLOCKS);
    if (address == REG_SYSTEM_CLOCKS && (*clocks += 100) >= CLOCKS_A_MS) {
        *clocks = 0;
        ++*fake_register(REG_SYSTEM_MS);
    }
    return *fake_register(address);
}

// As the main loop would, it looks at the time now and then on the way.
static void idle_until(uint32_t ms)
{
    reads = 0;
    for (int third = 0; third < 3; third++) {
        *fake_register(REG_SYSTEM_MS) += 0x55555555;
        assert_null(wait_yield());
    }
    *fake_register(REG_SYSTEM_MS) = ms;
    assert_null(wait_yield());
}

TEST(a_wait_takes_its_own_time_wherever_the_wrap_falls_in_it)
{
    for (uint32_t ahead = 0; ahead <= 11; ahead++) {
        idle_until(-ahead);
        *fake_register(REG_SYSTEM_CLOCKS) = CLOCKS_A_MS / 2;
        uint64_t start = time_clocks();
        assert_null(wait_ms(10));
        assert_near(time_clocks() - start, 10 * CLOCKS_A_MS, 500);
    }
}

TEST(the_uptime_goes_on_over_wraps_at_which_no_command_ran)
{
    idle_until(0);
    uint64_t start = time_clocks() / CLOCKS_A_MS;
    idle_until(0);
    idle_until(7);
    assert_int_equal(time_clocks() / CLOCKS_A_MS - start, (2ULL << 32) + 7);
}

RUN_TESTS(cmocka_unit_test(a_wait_takes_its_own_time_wherever_the_wrap_falls_in_it),
          cmocka_unit_test(the_uptime_goes_on_over_wraps_at_which_no_command_ran))
