/* Code and data share the CPU's 128 kB. A restart does not load the firmware again, so the first
   start keeps a copy of .data for the later ones. */
ENTRY(_start)

MEMORY { ram (rwx) : ORIGIN = 0, LENGTH = 128K - 6K }
__stack = 128K;
__heap_end = LENGTH(ram);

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

    .data : {
        __data_start = .;
        *(.data .data.* .sdata .sdata.*)
        . = ALIGN(8);
    } > ram
    .tdata : {
        __tls_base = .;
        *(.tdata .tdata.* .tbss .tbss.*)
        . = ALIGN(8);
        __data_end = .;
    } > ram
    __global_pointer$ = __data_start + 0x800;

    .bss (NOLOAD) : ALIGN(16) {
        __bss_start = .;
        *(.sbss .sbss.* .bss .bss.* COMMON)
        . = ALIGN(16);
        __bss_end = .;
    } > ram
    .noinit (NOLOAD) : {
        *(.noinit)
        . = ALIGN(8);
        __data_copy = .;
        . += SIZEOF(.data) + SIZEOF(.tdata) + 8;
    } > ram
    __heap_start = .;

    /DISCARD/ : { *(.eh_frame .eh_frame_hdr) }
}
