// Three routines that the compiler calls, each by way of another. libgcc has a whole copy of the
// long division or the addition in each, which together take over 2 kB of the CPU's memory.
#include <stdint.h>

// NOLINTBEGIN(bugprone-reserved-identifier): the compiler's names
uint64_t __udivdi3(uint64_t dividend, uint64_t divisor);
float __addsf3(float a, float b);

static uint64_t size_of(int64_t value)
{
    return value < 0 ? -(uint64_t)value : (uint64_t)value;
}

int64_t __divdi3(int64_t dividend, int64_t divisor)
{
    uint64_t quotient = __udivdi3(size_of(dividend), size_of(divisor));
    return (int64_t)((dividend < 0) != (divisor < 0) ? -quotient : quotient);
}

int64_t __moddi3(int64_t dividend, int64_t divisor)
{
    return (int64_t)((uint64_t)dividend - (uint64_t)__divdi3(dividend, divisor) * divisor);
}

float __subsf3(float a, float b)
{
    return __addsf3(a, -b);
}
// NOLINTEND(bugprone-reserved-identifier)
