// Allocation that cannot fail: without memory the program ends. Release with free().
#ifndef MEMORY_H
#define MEMORY_H

#include <stddef.h>

void *allocate(size_t size) __attribute__((malloc, returns_nonnull)); // filled with zeros
char *text_printf(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

#endif
