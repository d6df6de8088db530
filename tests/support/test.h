// What every test includes: cmocka, and assertions that print the figure that failed.
#ifndef TEST_H
#define TEST_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "registers.h"

#ifndef COUNT
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#endif

// TEST(its_claim) { ... }, and at the end of the file RUN_TESTS(cmocka_unit_test(its_claim), ...).
#define TEST(name) static void name(void **state __attribute__((unused)))
#define RUN_TESTS(...)                                                                             \
    int main(void)                                                                                 \
    {                                                                                              \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        cmocka_set_test_filter(getenv("CASE"));                                                    \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

#define assert_between(value, low, high)                                                           \
    test_between(#value, (double)(value), (low), (high), __FILE__, __LINE__)
#define assert_near(value, target, tolerance)                                                      \
    assert_between(value, (double)(target) - (tolerance), (double)(target) + (tolerance))
#define assert_contains(text, part) test_contains((text), (part), __FILE__, __LINE__)

void test_between(const char *name, double value, double low, double high, const char *file,
                  int line);
void test_contains(const char *text, const char *part, const char *file, int line);

// The signed value of a port of so many bits.
static inline int32_t sign_extend(uint64_t value, int bits)
{
    return (int32_t)((int64_t)(value << (64 - bits)) >> (64 - bits));
}

// Repeatable random numbers: any 32 bits, 0 up to 1, and normal with a deviation of 1.
uint32_t random_bits(uint64_t *seed);
double random_uniform(uint64_t *seed);
double random_normal(uint64_t *seed);

#endif
