// The SDRAM model's rules. A script is a string with a character for each clock.
#include "board/sdram_chip.h"
#include "support/test.h"

#define START_UP "P..F.......F.......F.......F.......F.......F.......F.......F.......M."
enum { POWER_UP_CLOCKS = 21600 };

// Lower case is for bank 1. `X` and `Y` are `R` and `W` with auto precharge; `-` only drives data.
static struct sdram_pins pins_of(char letter)
{
    static const struct {
        char letter;
        uint8_t command;
        uint16_t address;
    } commands[] = {
        {'M', 0, 0x032}, {'N', 0, 0x023}, {'F', 1, 0}, {'P', 2, 0x400}, {'A', 3, 5},
        {'W', 4, 8},     {'Y', 4, 0x408}, {'R', 5, 8}, {'X', 5, 0x408}, {'S', 6, 0},
    };
    struct sdram_pins pins = {.cke = letter != 'K', .ras_n = 1, .cas_n = 1, .we_n = 1};
    for (size_t i = 0; i < COUNT(commands); i++)
        if (commands[i].letter == (letter & ~0x20)) {
            pins.ras_n = commands[i].command & 4;
            pins.cas_n = commands[i].command & 2;
            pins.we_n = commands[i].command & 1;
            pins.a = commands[i].address;
        }
    pins.ba = letter >= 'a';
    pins.dq_drive = strchr("WYwy-", letter);
    return pins;
}

static void idle(struct sdram_chip *chip, int clocks, uint8_t dqm)
{
    struct sdram_pins pins = pins_of('.');
    pins.dqm = dqm;
    while (clocks--)
        sdram_chip_clock(chip, &pins);
}

static void play(struct sdram_chip *chip, const char *script, uint8_t dqm)
{
    for (; *script; script++) {
        struct sdram_pins pins = pins_of(*script);
        pins.dqm = dqm;
        sdram_chip_clock(chip, &pins);
    }
}

static struct sdram_chip *started(void)
{
    struct sdram_chip *chip = sdram_chip_open(1);
    idle(chip, POWER_UP_CLOCKS, 3);
    play(chip, START_UP, 3);
    return chip;
}

static void assert_fault(struct sdram_chip *chip, const char *rule)
{
    const char *fault = sdram_chip_fault(chip);
    if (rule)
        assert_contains(fault ? fault : "no fault", rule);
    else if (fault)
        fail_msg("%s", fault);
    sdram_chip_close(chip);
}

TEST(each_rule_fires_one_clock_short_and_not_on_time)
{
    static const struct {
        const char *rule, *broken, *kept;
    } cases[] = {
        {"tRCD", "A.R", "A..R"},
        {"tRAS", "A...P", "A....P"},
        {"tRP", "A.....P.A", "A.....P..A"},
        {"tRP", "A....P.F", "A....P..F"},
        {"tRP", "A..X.....A", "A..X......A"},
        {"tRP", "A..Y---....A", "A..Y---.....A"},
        {"tRC", "A....P.A", "A....P..A"},
        {"tRRD", "Aa", "A.a"},
        {"tWR", "A..W---.P", "A..W---..P"},
        {"tRFC", "F......A", "F.......A"},
        {"tMRD", "MA", "M.A"},
        {"open bank", "A.......A", "A.......a"},
        {"open bank", "A.......F", "A....P..F"},
        {"closed bank", "A..r", "a..r"},
        {"bus turnaround", "A..R......W---", "A..R.......W---"},
        {"write data", "A..W--.", "A..W---"},
        {"cut short by READ", "A..R..R", "A..R...R"},
        {"cut short by PRECHARGE", "A..R..P", "A..R...P"},
        {"cut short by BURST STOP", "A..RS", "A..R."},
        {"mode word", "N", "M"},
        {"CKE", "K", "."},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct sdram_chip *chip = started();
        play(chip, cases[i].kept, 0);
        assert_null(sdram_chip_fault(chip));
        play(chip, "........P..", 0);
        assert_null(sdram_chip_fault(chip));
        play(chip, cases[i].broken, 0);
        assert_fault(chip, cases[i].rule);
    }
}

TEST(a_refresh_one_clock_late_is_missed)
{
    for (int gap = 842; gap <= 843; gap++) {
        struct sdram_chip *chip = started();
        play(chip, "F", 0);
        idle(chip, gap - 1, 0);
        play(chip, "F", 0);
        assert_fault(chip, gap == 842 ? NULL : "missed refresh");
    }
}

TEST(every_step_of_the_power_up_is_demanded)
{
    static const struct {
        int pause;
        uint8_t dqm;
        const char *script, *rule;
    } cases[] = {
        {POWER_UP_CLOCKS - 2, 3, "P", "first 200"},
        {POWER_UP_CLOCKS, 0, "P", "DQM"},
        {POWER_UP_CLOCKS, 3, "F", "PRECHARGE of all banks"},
        {POWER_UP_CLOCKS, 3, "P..F.......M", "too few refreshes"},
        {POWER_UP_CLOCKS, 3, "P..A", "before LOAD MODE"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct sdram_chip *chip = sdram_chip_open(1);
        idle(chip, cases[i].pause, cases[i].dqm);
        play(chip, cases[i].script, 3);
        assert_fault(chip, cases[i].rule);
    }
}

TEST(read_data_comes_four_clocks_after_its_command_and_only_then)
{
    static const uint16_t beats[] = {0xffff, 0xffff, 0xffff, 0xffff, 1, 2, 3, 4, 0xffff};
    struct sdram_chip *chip = started();
    memcpy(sdram_chip_bytes(chip) + 2 * (size_t)((5 * 4 + 1) * 512 + 8), &beats[4], 8);
    play(chip, "a..", 0);
    for (size_t i = 0; i < COUNT(beats); i++) {
        struct sdram_pins pins = pins_of(i ? '.' : 'r');
        assert_int_equal(sdram_chip_clock(chip, &pins), beats[i]);
    }
    assert_fault(chip, NULL);
}

RUN_TESTS(cmocka_unit_test(each_rule_fires_one_clock_short_and_not_on_time),
          cmocka_unit_test(a_refresh_one_clock_late_is_missed),
          cmocka_unit_test(every_step_of_the_power_up_is_demanded),
          cmocka_unit_test(read_data_comes_four_clocks_after_its_command_and_only_then))
