// Sorting, for figures that must not heed a few wild values.
#ifndef MEDIAN_H
#define MEDIAN_H

#include <stdlib.h>

static inline int median_compare(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

static inline void median_sort(double *values, size_t count)
{
    qsort(values, count, sizeof *values, median_compare);
}

// Sorts them. There must be one.
static inline double median_of(double *values, size_t count)
{
    median_sort(values, count);
    return values[count / 2];
}

#endif
