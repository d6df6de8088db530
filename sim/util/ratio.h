#ifndef RATIO_H
#define RATIO_H

static inline long common_divisor(long a, long b)
{
    while (b) {
        long rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

#endif
