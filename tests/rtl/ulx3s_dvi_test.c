// The DVI serialisers, read as a monitor would: the clock lane's rising edge marks bit 0.
#include "dut.h"
#include "support/test.h"

enum { PIXELS = 200, BITS = 10, LANES = 4, CLOCK_LANE = 3, SETTLING = 4 };

TEST(symbols_leave_whole_and_in_order_with_bit_0_first)
{
    for (uint64_t seed = 1; seed <= 4; seed++) {
        uint64_t random = seed;
        uint32_t sent[PIXELS];
        uint8_t lanes[PIXELS * BITS];
        struct dut *dut = dut_open((uint32_t)seed);
        for (int bit = 0; bit < PIXELS * BITS; bit++) {
            dut->clk = bit % BITS < BITS / 2;
            dut->clk_shift = bit % 2 == 0;
            dut_eval(dut);
            lanes[bit] = (uint8_t)dut->lanes;
            if (bit % BITS == 0) {
                uint32_t pixel = sent[bit / BITS] = random_bits(&random) >> 2;
                dut->blue = pixel & 0x3ff;
                dut->green = pixel >> BITS & 0x3ff;
                dut->red = pixel >> 2 * BITS;
                dut_eval(dut);
            }
        }
        dut_close(dut);

        int first = SETTLING * BITS;
        while (first < 2 * SETTLING * BITS && !((lanes[first] & ~lanes[first - 1]) >> CLOCK_LANE))
            first++;
        for (; first + BITS <= PIXELS * BITS; first += BITS) {
            uint64_t seen = 0;
            for (int bit = 0; bit < LANES * BITS; bit++)
                seen |= (uint64_t)(lanes[first + bit % BITS] >> bit / BITS & 1) << bit;
            assert_int_equal(seen, 0x1fULL << CLOCK_LANE * BITS | sent[first / BITS - 2]);
        }
    }
}

RUN_TESTS(cmocka_unit_test(symbols_leave_whole_and_in_order_with_bit_0_first))
