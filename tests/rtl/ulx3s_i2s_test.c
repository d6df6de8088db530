// The sound converter's pins, as a converter that answers 60 ns late sees them.
#include "dut.h"
#include "support/test.h"

enum { TICKS = 5625 * 20, LATE_TICKS = 8 }; // of 135 MHz
enum { LEFT = 0xc35a69, RIGHT = 0x1e2d4b };

TEST(the_clocks_divide_exactly_and_the_data_is_read_in_time)
{
    struct dut *dut = dut_open(1);
    int falls = 0, last_edge = 0, pairs = 0;
    uint32_t answers = 0;
    for (int tick = -50; tick < TICKS + 12; tick++) {
        bool was = dut->pin_mclk;
        dut->enable = tick >= 0;
        for (int half = 0; half < 2; half++) {
            dut->clk = (2 * (tick + 50) + half) % 10 < 5;
            dut->clk_shift = !half;
            dut_eval(dut);
        }
        if (tick < 0)
            continue;
        if (dut->pin_mclk != was) {
            assert_in_range(last_edge ? tick - last_edge : 5, 5, 6);
            last_edge = tick;
            falls += was;
        }

        // Each follows its ideal edge by one master clock.
        int since = falls ? falls - 1 : 0, bit = since / 4 % 32, right = since / 128 % 2;
        assert_int_equal(dut->pin_bck, since / 2 % 2);
        assert_int_equal(dut->pin_lrck, right);
        answers =
            answers << 1 | (bit >= 1 && bit <= 24 && (right ? RIGHT : LEFT) >> (24 - bit) & 1);
        dut->data = answers >> LATE_TICKS & 1;
        if (dut->valid && tick % 5 == 0) {
            assert_int_equal(dut->pair, (uint64_t)RIGHT << 24 | LEFT);
            pairs++;
        }
    }
    assert_int_equal(falls, 512 * 20);
    assert_int_equal(pairs, 2 * 20);
    dut_close(dut);
}

RUN_TESTS(cmocka_unit_test(the_clocks_divide_exactly_and_the_data_is_read_in_time))
