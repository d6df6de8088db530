// Reset, the interrupt's entry, and PicoRV32's own instructions, which the assembler lacks.
#include "registers.h"

#define GETQ(rd, q) .insn r CUSTOM_0, 4, 0, rd, q, x0
#define RETIRQ .insn r CUSTOM_0, 0, 2, x0, x0, x0
#define MASKIRQ(rd, rs) .insn r CUSTOM_0, 6, 3, rd, rs, x0
#define WAITIRQ(rd) .insn r CUSTOM_0, 4, 4, rd, x0, x0

// Those that a C function may change.
.macro each_temporary operation
    .set offset, 0
    .irp register, ra, t0, t1, t2, t3, t4, t5, t6, a0, a1, a2, a3, a4, a5, a6, a7
    \operation \register, offset(sp)
    .set offset, offset + 4
    .endr
.endm

    .section .vectors, "ax"
    .option push
    .option norelax
    .global _start
_start:
    j reset

    .org 0x10
    addi sp, sp, -64
    each_temporary sw
    GETQ(a0, x1)
    srli a0, a0, FIRST_EVENT_IRQ
    call features_interrupt
    each_temporary lw
    addi sp, sp, 64
    RETIRQ

reset:
    li t0, -1 // a call through a null pointer comes here with interrupts on
    MASKIRQ(x0, t0)
    la gp, __global_pointer$
    li t0, PAGE_SYSTEM
    lw sp, SYSTEM_RAM_BYTES(t0)
    la tp, __tls_base
    .option pop

    la a0, __data_start
    la a1, __heap_start
    sw a0, SYSTEM_CODE_END(t0)
    sw a1, SYSTEM_STACK_LIMIT(t0)

    la a1, __data_source
    la a2, __data_end
1:  lw t0, 0(a1)
    sw t0, 0(a0)
    addi a0, a0, 4
    addi a1, a1, 4
    bltu a0, a2, 1b

    la a0, __bss_start
    la a2, __bss_end
2:  sw zero, 0(a0)
    sw zero, 4(a0)
    sw zero, 8(a0)
    sw zero, 12(a0)
    addi a0, a0, 16
    bltu a0, a2, 2b
    j main

    .text
    .global interrupts_on, interrupts_off, interrupts_restore, cpu_sleep, _exit
interrupts_on:
    li a0, ~(ALL_EVENTS << FIRST_EVENT_IRQ) // the UART's stays masked: it only has to end a sleep
    j interrupts_restore
interrupts_off:
    li a0, -1
interrupts_restore:
    MASKIRQ(a0, a0)
    ret

cpu_sleep:
    WAITIRQ(x0)
    ret

_exit:
    ebreak
