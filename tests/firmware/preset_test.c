// Presets as text: what is saved, and how a preset of another release is taken.
// Links: fw/preset/preset.c fw/core/commands_settings.c
#include "core/change.h"
#include "core/crc32.h"
#include "core/settings.h"
#include "flash/flash.h"
#include "preset/preset.h"
#include "preset/record.h"
#include "store/show.h"
#include "support/fake_hardware.h"
#include "support/test.h"

enum { FORMAT_AT = 4, CRC_AT = 12, TEXT_AT = 24 };

static uint8_t flash[2 * RECORD_COUNT * FLASH_SECTOR_BYTES];
static int32_t gain, clip, mode;
static char shown[16];
static int gain_applied, changes, seen_halves;

void flash_read(uint32_t address, void *data, size_t size)
{
    memcpy(data, flash + (address - RECORD_BASE), size);
}

bool flash_erase(uint32_t address)
{
    memset(flash + (address - RECORD_BASE), 0xff, FLASH_SECTOR_BYTES);
    return true;
}

bool flash_program(uint32_t address, const void *data, size_t size)
{
    memcpy(flash + (address - RECORD_BASE), data, size);
    return true;
}

const char *show_text(void)
{
    return shown;
}

const char *show_set_text(const char *what)
{
    if (strcmp(what, "3") == 0)
        return "slot 3 is empty";
    snprintf(shown, sizeof shown, "%s", what);
    return NULL;
}

const char *show_set(int what)
{
    assert_int_equal(what, SHOW_LIVE);
    return show_set_text("live");
}

static void apply_gain(void)
{
    gain_applied++;
}

static const char *refuse_mode(int32_t value)
{
    return value && !gain ? "there is no gain" : NULL;
}

static void count_change(uint32_t events)
{
    changes += events == EVENT_CHANGE;
}

static void show_live(void)
{
    show_set(SHOW_LIVE);
}

static const struct setting settings[] = {
    {"gain", "", &gain, 1000, .max = 2000, .decimals = 1, .apply = apply_gain},
    {"gain.clip", "", &clip, SETTING_WORD, WORDS("off"), .min = 350, .max = 900},
    {"mode", "", &mode, .words = WORDS("direct", "tbc"), .refuse = refuse_mode},
    {0},
};

FEATURE(example) = {.stage = STAGE_OUTPUT,
                    .settings = settings,
                    .events = EVENT_CHANGE,
                    .interrupt = count_change,
                    .defaults = show_live};

static const char *power_up(void)
{
    show_set(SHOW_LIVE);
    fake_listen();
    features_start();
    return fake_heard();
}

static void start_erased(void)
{
    memset(flash, 0xff, sizeof flash);
    assert_string_equal(power_up(), "");
}

TEST(a_preset_is_lines_of_names_and_values_and_comes_back_at_power_up)
{
    start_erased();
    gain = 1205;
    mode = 1;
    show_set_text("bars");
    assert_null(preset_save(0));

    char text[RECORD_MAX_LENGTH + 1];
    assert_int_equal(record_read(0, text), RECORD_GOOD);
    assert_string_equal(text, "gain 120.5\ngain.clip off\nmode tbc\nshow bars\n");

    assert_string_equal(power_up(), "");
    assert_true(gain == 1205 && clip == SETTING_WORD && mode == 1);
    assert_string_equal(shown, "bars");
    assert_string_equal(fake_command("get status.preset"), "\"loaded\"");
}

TEST(unknown_names_are_skipped_and_missing_ones_take_their_defaults)
{
    start_erased();
    record_write(5, "mode tbc\nlater.idea 7 8\n\ngain.clip 700");
    gain = 50;
    gain_applied = 0;
    show_set_text("black");
    fake_command("preset load 5");
    assert_true(gain == 1000 && clip == 700 && mode == 1);
    assert_int_equal(gain_applied, 1);
    assert_string_equal(shown, "live");
}

TEST(a_value_that_is_refused_takes_its_default_and_says_so)
{
    start_erased();
    record_write(0, "gain 999\nmode tbc\nshow 3\n");
    const char *said = power_up();
    assert_contains(said, "gain takes its default");
    assert_contains(said, "slot 3 is empty");
    assert_true(gain == 1000 && mode == 1);
}

TEST(a_damaged_preset_gives_the_defaults_and_says_so)
{
    start_erased();
    record_write(0, "gain 120\n");
    flash[TEXT_AT + 6] = '3';
    assert_contains(power_up(), "preset 0 is damaged");
    assert_true(preset_failed_at_power_up());
    gain = 50;
    assert_contains(fake_command("preset load 0"), "error: preset 0 is damaged");
    assert_int_equal(gain, 1000);
}

TEST(an_empty_preset_a_later_format_and_bad_words_change_nothing)
{
    start_erased();
    record_write(0, "gain 120\n");
    flash[FORMAT_AT] = RECORD_FORMAT + 1;
    uint32_t crc = crc32_update(crc32_update(0, flash, CRC_AT), "gain 120\n", 9);
    memcpy(flash + CRC_AT, &crc, sizeof crc);

    gain = 50;
    assert_contains(fake_command("preset load 0"), "later release");
    assert_string_equal(fake_command("preset load 7"), "error: preset 7 is empty");
    assert_contains(fake_command("preset save 8"), "0 to 7");
    assert_contains(fake_command("preset keep 1"), "save or load");
    assert_int_equal(gain, 50);
}

static void look_for_a_half(void)
{
    bool old = gain == 1000 && clip == SETTING_WORD && mode == 0 && strcmp(shown, "live") == 0;
    bool new = gain == 1200 && clip == 700 && mode == 1 && strcmp(shown, "bars") == 0;
    seen_halves += !old && !new;
}

TEST(no_interrupt_sees_half_of_a_preset_or_of_the_defaults)
{
    start_erased();
    record_write(1, "gain 120\ngain.clip 700\nmode tbc\nshow bars\n");
    for (uint32_t seed = 0; seed < 20; seed++) {
        changes = 0;
        fake_races(look_for_a_half, seed, 20);
        assert_string_equal(fake_command("preset load 1"), "");
        assert_int_equal(seen_halves, 0);
        assert_true(gain == 1200 && changes == 1);
        assert_string_equal(fake_command("defaults"), "");
        assert_int_equal(seen_halves, 0);
        assert_true(gain == 1000 && changes == 2);
        assert_true(fake_races(NULL, 0, 0) > 10);
    }
}

// As line.number is checked against the input that input.source selects.
TEST(a_value_is_checked_against_the_presets_earlier_settings_and_not_the_old_ones)
{
    start_erased();
    record_write(1, "gain 120\nmode tbc\n");
    record_write(2, "gain 0\nmode tbc\n");
    assert_null(setting_set(setting_find("gain"), 0));
    assert_string_equal(fake_command("preset load 1"), "");
    assert_int_equal(mode, 1);
    assert_contains(fake_command("preset load 2"), "mode takes its default: there is no gain");
    assert_int_equal(mode, 0);
}

RUN_TESTS(
    cmocka_unit_test(no_interrupt_sees_half_of_a_preset_or_of_the_defaults),
    cmocka_unit_test(a_value_is_checked_against_the_presets_earlier_settings_and_not_the_old_ones),
    cmocka_unit_test(a_preset_is_lines_of_names_and_values_and_comes_back_at_power_up),
    cmocka_unit_test(unknown_names_are_skipped_and_missing_ones_take_their_defaults),
    cmocka_unit_test(a_value_that_is_refused_takes_its_default_and_says_so),
    cmocka_unit_test(a_damaged_preset_gives_the_defaults_and_says_so),
    cmocka_unit_test(an_empty_preset_a_later_format_and_bad_words_change_nothing))
