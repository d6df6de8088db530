// The file that ELF names, as data: see builtin_firmware.h.
    .section .rodata
    .global builtin_firmware, builtin_firmware_size
    .hidden builtin_firmware, builtin_firmware_size
    .balign 8
builtin_firmware:
    .incbin ELF
end:
    .balign 8
builtin_firmware_size:
    .dc.a end - builtin_firmware

    .section .note.GNU-stack, "", %progbits
