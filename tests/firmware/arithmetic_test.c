// The firmware's own routines for the compiler, against the host's operators.
// Links: fw/target/arithmetic.c
#include "protocol/count.h"
#include "support/test.h"

// NOLINTBEGIN(bugprone-reserved-identifier): the compiler's names
int64_t __divdi3(int64_t dividend, int64_t divisor);
int64_t __moddi3(int64_t dividend, int64_t divisor);
float __subsf3(float a, float b);

uint64_t __udivdi3(uint64_t dividend, uint64_t divisor)
{
    return dividend / divisor;
}

float __addsf3(float a, float b)
{
    return a + b;
}
// NOLINTEND(bugprone-reserved-identifier)

TEST(division_and_subtraction_are_those_of_c_for_every_pair_of_signs)
{
    static const int64_t values[] = {INT64_MIN, -(1LL << 40) - 1, -7, -2, 0, 1, 2, 7, INT64_MAX};
    for (size_t i = 0; i < COUNT(values); i++)
        for (size_t k = 0; k < COUNT(values); k++) {
            int64_t a = values[i], b = values[k];
            assert_true(__subsf3((float)a, (float)b) == (float)a - (float)b);
            if (b) {
                assert_int_equal(__divdi3(a, b), a / b);
                assert_int_equal(__moddi3(a, b), a % b);
            }
        }
}

RUN_TESTS(cmocka_unit_test(division_and_subtraction_are_those_of_c_for_every_pair_of_signs))
