#include "support/test.h"

void test_between(const char *name, double value, double low, double high, const char *file,
                  int line)
{
    if (value >= low && value <= high)
        return;
    print_error("%s is %.8g, not %.8g to %.8g\n", name, value, low, high);
    _fail(file, line);
}

void test_contains(const char *text, const char *part, const char *file, int line)
{
    if (text && strstr(text, part))
        return;
    print_error("\"%s\" is not in \"%s\"\n", part, text ? text : "(null)");
    _fail(file, line);
}

uint32_t random_bits(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005u + 1442695040888963407u; // Knuth's MMIX
    return (uint32_t)(*seed >> 32);
}

double random_uniform(uint64_t *seed)
{
    return (random_bits(seed) + 0.5) / 4294967296.0;
}

double random_normal(uint64_t *seed)
{
    double radius = sqrt(-2 * log(random_uniform(seed)));
    return radius * cos(2 * M_PI * random_uniform(seed));
}
