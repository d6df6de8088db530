/* The CPU's memory holds, from the bottom: code and constants, which it may not write; variables;
   the heap; and from the top down the stack, which may take all that the heap has not. */
ENTRY(_start)
INCLUDE constants.ld

LEAST_STACK = 6K;

MEMORY {
    ram (rwx) : ORIGIN = 0, LENGTH = RAM_BYTES - LEAST_STACK
    sdram (rw) : ORIGIN = SDRAM_BASE + SDRAM_BYTES - 512K, LENGTH = 512K
}

SECTIONS
{
    .text : {
        KEEP(*(.vectors))
        *(.text .text.*)
        *(.rodata .rodata.* .srodata .srodata.*)
        . = ALIGN(4);
        __start_feature_list = .;
        KEEP(*(feature_list))
        __stop_feature_list = .;
        . = ALIGN(8);
    } > ram

    /* A restart does not load the firmware again, so the variables' first values stay with the
       code, and every start copies them. */
    __data_source = .;
    .data ALIGN(__data_source + SIZEOF(.data) + SIZEOF(.tdata), 8) : AT(__data_source) {
        __data_start = .;
        *(.data .data.* .sdata .sdata.*)
        . = ALIGN(8);
    } > ram
    .tdata : AT(__data_source + SIZEOF(.data)) { *(.tdata .tdata.* .tbss .tbss.*) } > ram
    __tls_base = ADDR(.tdata);
    __data_end = __tls_base + SIZEOF(.tdata);
    __global_pointer$ = __data_start + 0x800;

    /* By address: .tdata takes no room if it has only zeros. */
    .bss ALIGN(__data_end, 16) (NOLOAD) : {
        __bss_start = .;
        *(.sbss .sbss.* .bss .bss.* COMMON)
        . = ALIGN(16);
        __bss_end = .;
    } > ram
    .noinit (NOLOAD) : {
        *(.noinit)
        . = ALIGN(8);
    } > ram
    __heap_start = .;
    __least_ram = . + LEAST_STACK;

    /* Large buffers. They start with any contents. */
    .sdram (NOLOAD) : { *(.sdram .sdram.*) } > sdram

    /DISCARD/ : { *(.eh_frame .eh_frame_hdr) }
}
