#include "dut.h"
#include "support/test.h"

TEST(every_phase_is_within_half_a_table_step_two_clocks_later)
{
    struct dut *dut = dut_open(1);
    dut->enable = 1;
    for (int phase = 0; phase <= 65536; phase++) {
        dut->phase_0 = (uint16_t)phase;
        dut_tick(dut);
        double angle = (phase - 1) * 2 * M_PI / 65536;
        if (phase) {
            assert_near(sign_extend(dut->sin_2, 16), 16384 * sin(angle), 13.1);
            assert_near(sign_extend(dut->cos_2, 16), 16384 * cos(angle), 13.1);
        }
    }
    dut_close(dut);
}

TEST(it_holds_while_not_enabled)
{
    struct dut *dut = dut_open(2);
    dut->enable = 1;
    dut->phase_0 = 0x4000;
    dut_run(dut, 2);
    dut->enable = 0;
    dut->phase_0 = 0xC000;
    dut_run(dut, 5);
    assert_int_equal(dut->sin_2, 16384);
    dut_close(dut);
}

RUN_TESTS(cmocka_unit_test(every_phase_is_within_half_a_table_step_two_clocks_later),
          cmocka_unit_test(it_holds_while_not_enabled))
