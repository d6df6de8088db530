// memset and memcpy, a word at a time where they can. picolibc's go by bytes, and the compiler
// calls them for every struct, so they would be a tenth of the time from reset to the first reply.
#include <stdint.h>
#include <string.h>

typedef uint32_t __attribute__((may_alias)) word_t;

void *memset(void *to, int value, size_t size)
{
    uint8_t *byte = to, *end = byte + size;
    if ((uintptr_t)to % sizeof(word_t) == 0)
        for (uint8_t *last = end - size % sizeof(word_t); byte != last; byte += sizeof(word_t))
            *(word_t *)byte = (uint8_t)value * 0x01010101U;
    while (byte != end)
        *byte++ = (uint8_t)value;
    return to;
}

void *memcpy(void *restrict to, const void *restrict from, size_t size)
{
    uint8_t *byte = to, *end = byte + size;
    const uint8_t *source = from;
    if (((uintptr_t)to | (uintptr_t)from) % sizeof(word_t) == 0)
        for (uint8_t *last = end - size % sizeof(word_t); byte != last;
             byte += sizeof(word_t), source += sizeof(word_t))
            *(word_t *)byte = *(const word_t *)source;
    while (byte != end)
        *byte++ = *source++;
    return to;
}
