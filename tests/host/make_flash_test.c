// `make flash`, in a scratch folder, with a script in place of openFPGALoader.
#include "preset/record.h"
#include "support/product.h"
#include "support/test.h"

// The first bytes that ecppack writes, without and with --bootaddr.
#define HEAD(control) "ff00ffffffbdb3ffffffff3b000000e20000004111104322000000" control "46"
#define PLAIN HEAD("40000000")
#define BOOT_LOADER HEAD("40100000")

// Returns what the script was asked to write, if anything.
static const char *flash(const char *head_in_hex, long bytes, const char *variables)
{
    file_write("programmer", "case $* in\n"
                             "*--dump-flash*) cp head.bin \"${@: -1}\" ;;\n"
                             "*) echo \"$*\" > written ;;\n"
                             "esac\n");
    struct outcome run = shell(
        "mkdir -p build && ln -sfn \"$BACKPORCH_ROOT/rtl\" rtl && : > written && "
        "printf \"$(sed 's/../\\\\x&/g' <<< '%s')\" > head.bin && "
        "truncate -s %ld build/backporch.bit && "
        "make -s -f rtl/boards/bitstream.mk -o build/backporch.bit flash SHELL=bash PYTHON=python3 "
        "LOADER='bash programmer' %s",
        head_in_hex, bytes, variables);
    bool refused = run.status != 0;
    const char *written = shell("cat written").out;
    assert_int_equal(refused, !*written);
    return written;
}

TEST(a_boot_loader_is_never_overwritten_and_the_bitstream_may_go_behind_it)
{
    assert_contains(flash(PLAIN, 1 << 20, ""), "--write-flash --offset 0 build/backporch.bit");
    assert_contains(flash("ffffffff", 1 << 20, ""), "--offset 0 ");
    assert_string_equal(flash(BOOT_LOADER, 1 << 20, ""), "");
    assert_string_equal(flash(BOOT_LOADER, 1 << 20, "FLASH_OFFSET=0x1f0000"), "");
    assert_contains(flash(BOOT_LOADER, 1 << 20, "FLASH_OFFSET=0x200000"), "--offset 2097152 ");
}

TEST(nor_are_the_presets)
{
    assert_contains(flash(PLAIN, RECORD_BASE - 0x200000, "FLASH_OFFSET=0x200000"), "--write-flash");
    assert_string_equal(flash(PLAIN, RECORD_BASE - 0x200000 + 1, "FLASH_OFFSET=0x200000"), "");
}

TEST(a_bad_offset_or_a_chip_that_cannot_be_read_stops_it)
{
    assert_string_equal(flash(PLAIN, 1000, "FLASH_OFFSET=0x201000"), "");
    assert_string_equal(flash(PLAIN, 1000, "FLASH_OFFSET=2M"), "");
    assert_string_equal(flash("", 1000, ""), "");
}

RUN_TESTS(cmocka_unit_test(a_boot_loader_is_never_overwritten_and_the_bitstream_may_go_behind_it),
          cmocka_unit_test(nor_are_the_presets),
          cmocka_unit_test(a_bad_offset_or_a_chip_that_cannot_be_read_stops_it))
