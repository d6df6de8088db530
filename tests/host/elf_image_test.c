// What --firmware takes, and its reasons for refusing the rest.
#include "board/elf_image.h"
#include "protocol/register_map.h"
#include "support/product.h"
#include "support/test.h"

#define RV32IM "-march=rv32im -mabi=ilp32"

static uint8_t image[CHIP_RAM_BYTES];

static const char *load_built(const char *flags, int zeros)
{
    struct outcome built =
        shell("echo '.globl _start; _start: .word 0x12345678; .bss; .zero %d' | "
              "riscv64-unknown-elf-gcc -x assembler - -nostdlib -Wl,-N,-Ttext=0 %s -o my.elf",
              zeros, flags);
    assert_int_equal(built.status, 0);
    return elf_image_of_file(image, "my.elf");
}

TEST(a_program_that_just_fits_is_loaded_and_one_more_word_is_too_big)
{
    memset(image, 0xff, sizeof image);
    assert_null(load_built(RV32IM, CHIP_RAM_BYTES - 4));
    assert_memory_equal(image, "\x78\x56\x34\x12\0", 5);
    assert_null(load_built("-march=rv32imc -mabi=ilp32", 4));
    assert_contains(load_built(RV32IM, CHIP_RAM_BYTES), "too big: it needs 163844 bytes");
}

TEST(a_program_that_the_cpu_cannot_run_is_refused_with_the_reason)
{
    assert_contains(load_built("-march=rv64im -mabi=lp64", 4), "64-bit");
    assert_contains(load_built("-march=rv32imf -mabi=ilp32f", 4), "floating-point");
    assert_contains(load_built(RV32IM " -c", 4), "not a linked program");
    assert_contains(load_built(RV32IM " -Wl,-Ttext=0x100", 4), "starts at 0x100");
    assert_contains(elf_image_of_file(image, "/bin/sh"), "another processor");

    load_built(RV32IM, 4);
    shell("head -c 70 my.elf > cut.elf; echo 'int main;' > my.c");
    assert_contains(elf_image_of_file(image, "cut.elf"), "cut.elf: it is cut short");
    assert_contains(elf_image_of_file(image, "my.c"), "not an ELF file");
}

static const char *load_with_text(const char *text)
{
    shell("echo '.globl _start; _start: .asciz \"%s\"' | riscv64-unknown-elf-gcc -x assembler - "
          "-nostdlib -Wl,-N,-Ttext=0 " RV32IM " -o my.elf",
          text);
    return elf_image_of_file(image, "my.elf");
}

TEST(firmware_for_another_register_map_is_refused)
{
    assert_null(load_with_text(REGISTER_MAP_MARK REGISTER_MAP_ID));
    assert_contains(load_with_text(REGISTER_MAP_MARK "0123abcd"),
                    "another register map (0123abcd) than this board's (" REGISTER_MAP_ID);
    assert_contains(load_with_text("backporch 1.0.0: %s"), "that of the first release");
}

RUN_TESTS(cmocka_unit_test(firmware_for_another_register_map_is_refused),
          cmocka_unit_test(a_program_that_just_fits_is_loaded_and_one_more_word_is_too_big),
          cmocka_unit_test(a_program_that_the_cpu_cannot_run_is_refused_with_the_reason))
