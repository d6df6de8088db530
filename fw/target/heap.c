// Gives `malloc` its memory, and keeps the stack's limit at the heap's end.
#include <errno.h>
#include <stddef.h>

#include "core/hardware.h"

extern char __heap_start[], __least_ram[]; // NOLINT(bugprone-reserved-identifier): the linker's

enum { STACK_TO_SPARE = 1024 }; // for a caller whose stack has grown past its least size

void *sbrk(ptrdiff_t bytes)
{
    static char *end = __heap_start;
    intptr_t limit = (intptr_t)__builtin_frame_address(0) - STACK_TO_SPARE;
    intptr_t least_stack = __least_ram - __heap_start;
    intptr_t heap_end = (intptr_t)reg_read(REG_SYSTEM_RAM_BYTES) - least_stack;
    if (limit > heap_end)
        limit = heap_end;
    if (bytes < __heap_start - end || (bytes > 0 && bytes > limit - (intptr_t)end)) {
        errno = ENOMEM;
        return (void *)-1;
    }
    end += bytes;
    reg_write(REG_SYSTEM_STACK_LIMIT, (uintptr_t)end);
    return end - bytes;
}
