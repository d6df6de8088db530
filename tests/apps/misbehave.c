// Firmware that misbehaves on command. Each culprit has a label, for the test to look up.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/feature.h"
#include "core/hardware.h"

// Fills that many bytes of stack, in one frame.
__attribute__((noinline)) static void use_stack(size_t bytes)
{
    char frame[bytes];
    memset(frame, 0xAA, bytes);
    __asm__ volatile("" : : "r"(frame) : "memory");
}

// `use HEAP STACK`. The library's `sscanf` for rv32imac would stop at an atomic instruction.
static const char *run_use(int count, char **words)
{
    static void *heap;
    unsigned heap_bytes, stack_bytes;
    (void)count;
    // NOLINTNEXTLINE(cert-err34-c)
    if (sscanf(words[0], "%u", &heap_bytes) + sscanf(words[1], "%u", &stack_bytes) != 2)
        return "no numbers";
    if (heap_bytes && !(heap = malloc(heap_bytes)))
        return "the heap is full";
    use_stack(stack_bytes);
    return NULL;
}

static const char *run_misbehave(int count, char **words)
{
    (void)count;
    if (strcmp(words[0], "illegal") == 0)
        __asm__ volatile("at_illegal: .word 0");
    if (strcmp(words[0], "load") == 0)
        __asm__ volatile("at_load: lw zero, 1(sp)");
    if (strcmp(words[0], "store") == 0)
        __asm__ volatile("at_store: sw zero, -7(sp)");
    if (strcmp(words[0], "abort") == 0)
        __asm__ volatile("at_abort: ebreak");
    if (strcmp(words[0], "short_load") == 0)
        __asm__ volatile("addi a0, sp, 1; at_short_load: c.lw a0, 0(a0)" : : : "a0");
    if (strcmp(words[0], "short_store") == 0)
        __asm__ volatile("addi a0, sp, 2; c.nop; at_short_store: c.sw a0, 0(a0)" : : : "a0");
    if (strcmp(words[0], "null") == 0) {
        __asm__ volatile("at_null: sw zero, 0(zero)");
        return NULL;
    }
    if (strcmp(words[0], "jump") == 0)
        __asm__ volatile("jr %0" : : "r"(0x30000000));
    if (strcmp(words[0], "hang") != 0)
        return "no such way";
    interrupts_off();
    for (;;)
        __asm__ volatile("");
}

static const struct command commands[] = {
    {"misbehave", "HOW", NULL, 1, 1, run_misbehave},
    {"use", "HEAP STACK", NULL, 2, 2, run_use},
    {0},
};

FEATURE(misbehave) = {.stage = STAGE_APP, .commands = commands};
