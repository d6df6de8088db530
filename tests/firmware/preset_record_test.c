// Records in a flash whose power can be cut at any byte.
#include "core/crc32.h"
#include "flash/flash.h"
#include "preset/record.h"
#include "support/test.h"

enum { RECORD_BYTES = 2 * FLASH_SECTOR_BYTES, HEADER_BYTES = 24, ERASE_STEPS = 48 };

static uint8_t flash[RECORD_COUNT * RECORD_BYTES];
static long steps_left; // before the power goes; negative for never
static bool read_only;
static uint64_t seed = 1;
static jmp_buf power_cut;

static uint8_t *at(uint32_t address, size_t size)
{
    assert_between(address, RECORD_BASE, RECORD_BASE + sizeof flash - size);
    return flash + (address - RECORD_BASE);
}

void flash_read(uint32_t address, void *data, size_t size)
{
    memcpy(data, at(address, size), size);
}

// A cut erase leaves each bit set or not by chance, and more of them the later it comes.
bool flash_erase(uint32_t address)
{
    uint8_t *sector = at(address, FLASH_SECTOR_BYTES);
    for (int step = 0; step < ERASE_STEPS; step++) {
        if (steps_left-- != 0)
            continue;
        double chance = pow(0.8, ERASE_STEPS - step);
        for (int bit = 0; bit < 8 * FLASH_SECTOR_BYTES; bit++)
            if (random_uniform(&seed) < chance)
                sector[bit / 8] |= 1 << bit % 8;
        longjmp(power_cut, 1);
    }
    if (!read_only)
        memset(sector, 0xff, FLASH_SECTOR_BYTES);
    return true;
}

// Each byte has two steps: before it, and with some of its bits done.
bool flash_program(uint32_t address, const void *data, size_t size)
{
    uint8_t *bytes = at(address, size);
    for (size_t i = 0; i < 2 * size && !read_only; i++) {
        if (steps_left-- == 0)
            longjmp(power_cut, 1);
        bytes[i / 2] &= ((const uint8_t *)data)[i / 2] | (i % 2 ? 0 : random_bits(&seed));
    }
    return true;
}

static void erase_all(void)
{
    memset(flash, 0xff, sizeof flash);
    steps_left = -1;
    read_only = false;
}

static const char *found(int number)
{
    static char text[RECORD_MAX_LENGTH + 1];
    static const char *const states[] = {text, "(empty)", "(damaged)", "(too new)"};
    return states[record_read(number, text)];
}

static bool finishes_in(long steps, const char *text)
{
    steps_left = steps;
    if (setjmp(power_cut))
        return false;
    assert_null(record_write(0, text));
    steps_left = -1;
    return true;
}

// Cuts a save at each point. With `depth`, what each cut leaves has its next save cut likewise.
static long cut_everywhere(const char *text, int depth) // NOLINT(misc-no-recursion): two deep
{
    uint8_t before[RECORD_BYTES];
    char old[128];
    memcpy(before, flash, sizeof before);
    snprintf(old, sizeof old, "%s", found(0));

    for (long steps = 0;; steps++) {
        memcpy(flash, before, sizeof before);
        bool finished = finishes_in(steps, text);
        if (strcmp(found(0), text) != 0 && (finished || strcmp(found(0), old) != 0))
            fail_msg("a cut after %ld steps from '%s' left '%s'", steps, old, found(0));
        if (finished)
            return steps;
        if (depth && steps > ERASE_STEPS + 2 * HEADER_BYTES)
            cut_everywhere("again", depth - 1);
    }
}

TEST(the_checksum_is_that_of_zlib)
{
    assert_int_equal(crc32_update(crc32_update(0, "1234", 4), "56789", 5), 0xcbf43926);
}

TEST(a_cut_at_any_point_leaves_the_old_text_or_the_new)
{
    erase_all();
    const char *const texts[] = {
        "first", "second",
        "third, which is longer than one of the pieces that are checked at a time", "fourth"};
    for (size_t i = 0; i < COUNT(texts); i++)
        assert_true(cut_everywhere(texts[i], 0) > ERASE_STEPS + 2 * HEADER_BYTES);
}

TEST(so_does_a_cut_in_the_save_after_a_cut)
{
    erase_all();
    assert_null(record_write(0, "first"));
    assert_true(cut_everywhere("second", 1) > ERASE_STEPS);
}

TEST(any_flipped_bit_is_found_and_never_brings_back_the_older_text)
{
    erase_all();
    assert_null(record_write(0, "older"));
    assert_null(record_write(0, "newer"));
    for (int bit = 0; bit < 8 * (HEADER_BYTES + 5); bit++) {
        bool in_marks = bit / 8 >= 16 && bit / 8 < HEADER_BYTES;
        flash[FLASH_SECTOR_BYTES + bit / 8] ^= 1 << bit % 8;
        assert_string_equal(found(0), in_marks ? "newer" : "(damaged)");
        flash[FLASH_SECTOR_BYTES + bit / 8] ^= 1 << bit % 8;
    }
}

TEST(a_damaged_record_can_be_saved_again_through_any_cut)
{
    erase_all();
    assert_null(record_write(0, "older"));
    assert_null(record_write(0, "newer"));
    flash[FLASH_SECTOR_BYTES + HEADER_BYTES] ^= 1;
    assert_true(cut_everywhere("mended", 0) > ERASE_STEPS);
}

TEST(the_eight_records_keep_apart_at_their_longest)
{
    char text[RECORD_MAX_LENGTH + 1] = "";
    erase_all();
    for (int i = 0; i < 2 * RECORD_COUNT; i++)
        assert_null(record_write(i / 2, memset(text, 'a' + i, RECORD_MAX_LENGTH)));
    for (int i = 0; i < RECORD_COUNT; i++)
        assert_string_equal(found(i), memset(text, 'b' + 2 * i, RECORD_MAX_LENGTH));
}

TEST(a_protected_chip_is_reported_and_keeps_the_old_text)
{
    erase_all();
    assert_null(record_write(0, "old"));
    read_only = true;
    assert_contains(record_write(0, "new"), "write-protected");
    assert_string_equal(found(0), "old");
}

RUN_TESTS(cmocka_unit_test(the_checksum_is_that_of_zlib),
          cmocka_unit_test(a_cut_at_any_point_leaves_the_old_text_or_the_new),
          cmocka_unit_test(so_does_a_cut_in_the_save_after_a_cut),
          cmocka_unit_test(any_flipped_bit_is_found_and_never_brings_back_the_older_text),
          cmocka_unit_test(a_damaged_record_can_be_saved_again_through_any_cut),
          cmocka_unit_test(the_eight_records_keep_apart_at_their_longest),
          cmocka_unit_test(a_protected_chip_is_reported_and_keeps_the_old_text))
