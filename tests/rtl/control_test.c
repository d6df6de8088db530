// The control page under its own firmware, with stand-ins for the settings' owners.
// Links: fw/control/commands_bus.c fw/core/commands_settings.c
#include "core/settings.h"
#include "core/wait.h"
#include "dut.h"
#include "input/input.h"
#include "support/fake_hardware.h"
#include "support/test.h"

// Of control_pkg::fields_t.
enum { SWAP = 1, MODE = 2, CHROMA = 4, LUMA = 8, GAIN = 16, LINE = 32, COLOUR = 64, SIZE = 384 };

static struct dut *dut;
static struct input_status input;
static int32_t size, colour, line, gain, luma, chroma, mode, swap;
static void (*after_access)(void);

static bool parse_size(const char *text, int32_t *value)
{
    char *cross;
    long width = strtol(text, &cross, 10), height = width ? strtol(cross + 1, NULL, 10) : 0;
    *value = (int32_t)(width * 1000 + height);
    return strcmp(text, "native") == 0 || (width >= 64 && height >= 16 && height <= 576);
}

static void format_size(char *text, size_t room, int32_t value)
{
    snprintf(text, room, value ? "%dx%d" : "native", value / 1000, value % 1000);
}

#define PER_CENT .initial = 1000, .max = 2000, .decimals = 1
static const struct setting settings[] = {
    {"capture.mode", "", &size, .unit = "a size", .parse = parse_size, .format = format_size},
    {"capture.colour", "", &colour, .initial = 1, .words = WORDS("off", "on")},
    {"line.number", "", &line, .initial = 17, .min = 1, .max = 625},
    {"proc.gain", "", &gain, PER_CENT},
    {"proc.luma", "", &luma, PER_CENT},
    {"proc.chroma", "", &chroma, PER_CENT},
    {"stereo.mode", "", &mode, .words = WORDS("a", "b", "c", "d", "e")},
    {"stereo.swap", "", &swap, .words = WORDS("off", "on")},
    {0},
};
FEATURE(owners) = {.stage = STAGE_INPUT, .settings = settings};

const volatile struct input_status *input_status(enum input_id which)
{
    (void)which;
    return &input;
}

enum input_id input_selected(void)
{
    return INPUT_A;
}

static uint32_t access_bus(bool write, uint32_t address, uint32_t word)
{
    if (address - PAGE_CONTROL >= 0x1000)
        return 0;
    dut->bus = dut_request(write, address, word);
    for (int clock = 0; clock < 3; clock++) {
        bool taken = dut->fields && dut->ready;
        dut_tick(dut);
        dut->bus = 0;
        word = clock ? word : (uint32_t)dut->reply;
        dut->fields = taken ? 0 : dut->fields;
    }
    if (after_access)
        after_access();
    return word;
}

uint32_t reg_read(uint32_t address)
{
    return access_bus(false, address, 0);
}

void reg_write(uint32_t address, uint32_t value)
{
    access_bus(true, address, value);
}

static void power_up(void)
{
    if (dut)
        dut_close(dut);
    dut = dut_open(1);
    dut_reset(dut);
    assert_false(dut->ready); // a block that wrote now would undo a part of preset 0
    features_start();
}

static void ok(const char *command)
{
    assert_string_equal(fake_command(command), "");
}

#define assert_reply(command, reply) assert_string_equal(fake_command(command), reply)

static void user_writes(int fields)
{
    assert_true(dut->ready);
    dut->fields = fields;
    dut_tick(dut);
    dut->fields = 0;
    assert_false(dut->ready);
    wait_yield();
    assert_true(dut->ready);
}

TEST(a_setting_is_in_its_register_at_once_and_so_are_the_defaults)
{
    power_up();
    ok("set capture.mode 512x256");
    ok("set proc.chroma 112.5");
    ok("set stereo.swap on");
    assert_int_equal(reg_read(REG_CONTROL_RESOLUTION), 0x81000200);
    assert_int_equal(reg_read(REG_CONTROL_BALANCE), 1125 << 16 | 1000);
    assert_int_equal(reg_read(REG_CONTROL_SHUTTER), 0x100);
    ok("defaults");
    assert_int_equal(reg_read(REG_CONTROL_RESOLUTION), 0x80000000);
    assert_int_equal(reg_read(REG_CONTROL_BALANCE), 1000 << 16 | 1000);
    assert_int_equal(reg_read(REG_CONTROL_SHUTTER), 0);
}

TEST(a_word_with_one_bad_field_changes_nothing_and_is_flagged_until_a_good_one)
{
    power_up();
    assert_contains(fake_command("poke 0x1001300c 0x07d10001"), "proc.chroma takes 0 to 200");
    assert_int_equal(luma, 1000);
    assert_int_equal(reg_read(REG_CONTROL_BALANCE), 1000 << 16 | 1000);
    ok("set proc.luma 3");
    assert_reply("get reg.control.status.refused", "1");
    ok("reg control.line.number 625");
    assert_reply("get reg.control.status.refused", "0");
    assert_int_equal(line, 625);
}

TEST(the_mode_is_native_while_either_size_is_0)
{
    power_up();
    ok("reg control.resolution.height 100");
    ok("set capture.colour off");
    assert_reply("get capture.mode", "\"native\"");
    assert_reply("get reg.control.resolution.height", "100");
    assert_contains(fake_command("reg control.resolution.height 577"), "not '0x577'");
    ok("reg control.resolution.width 64");
    assert_reply("get capture.mode", "\"64x100\"");
    ok("reg control.resolution.height 0");
    assert_reply("get capture.mode", "\"native\"");
    assert_reply("get reg.control.resolution", "64");
    ok("set capture.mode native");
    assert_reply("get reg.control.resolution", "0");
}

TEST(plain_stores_of_the_cpu_are_taken_at_the_next_poll_and_the_last_is_the_one_flagged)
{
    power_up();
    reg_write(REG_CONTROL_LINE, 700);
    reg_write(REG_CONTROL_GAIN, 5);
    ok("set proc.luma 20"); // must not write the old gain back
    wait_yield();
    assert_int_equal(gain, 5);
    assert_int_equal(reg_read(REG_CONTROL_LINE), 17);
    assert_false(dut->refused);

    reg_write(REG_CONTROL_GAIN, 6);
    reg_write(REG_CONTROL_LINE, 700);
    wait_yield();
    assert_int_equal(dut->shown_gain, 6);
    assert_true(dut->refused);
}

TEST(a_users_block_writes_the_fields_that_it_names_and_no_others)
{
    power_up();
    dut->width = 320, dut->height = 200, dut->colour = 0, dut->line = 99, dut->gain = 1;
    dut->luma = 2, dut->chroma = 3, dut->mode = 4, dut->swap = 1;
    const struct {
        int fields;
        int32_t *setting, wanted;
    } steps[] = {{SIZE, &size, 320200}, {COLOUR, &colour, 0}, {LINE, &line, 99}, {GAIN, &gain, 1},
                 {LUMA, &luma, 2},      {CHROMA, &chroma, 3}, {MODE, &mode, 4},  {SWAP, &swap, 1}};
    for (size_t i = 0; i < COUNT(steps); i++) {
        assert_int_not_equal(*steps[i].setting, steps[i].wanted);
        user_writes(steps[i].fields);
        assert_int_equal(*steps[i].setting, steps[i].wanted);
        assert_false(dut->refused);
    }
    dut->gain = 2001;
    user_writes(GAIN);
    assert_true(dut->refused);
    assert_int_equal(dut->shown_gain, 1);
}

static int accesses_to_go;

static void write_luma_in_time(void)
{
    if (accesses_to_go-- == 0)
        dut->fields = LUMA;
}

TEST(a_users_write_is_never_lost_wherever_it_falls_in_the_firmwares_work)
{
    for (int delay = 0;; delay++) {
        power_up();
        dut->luma = 123;
        accesses_to_go = delay;
        after_access = write_luma_in_time;
        ok("reg control.balance.chroma 456");
        ok("set proc.gain 7");
        after_access = NULL;
        if (accesses_to_go >= 0) {
            assert_between(delay, 15, 100);
            return;
        }
        wait_yield();
        wait_yield();
        assert_int_equal(luma, 123);
        assert_int_equal(reg_read(REG_CONTROL_BALANCE), 456 << 16 | 123);
    }
}

TEST(the_status_is_the_selected_inputs_from_its_interrupt_on)
{
    power_up();
    for (int bits = 3; bits >= 0; bits--) {
        input = (struct input_status){.locked = bits & 1, .colour = bits & 2};
        features_interrupt(EVENT_INPUT_A);
        assert_int_equal(reg_read(REG_CONTROL_STATUS), bits);
        assert_int_equal(dut->has_lock | dut->has_colour << 1, bits);
    }
}

TEST(the_manuals_block_steps_through_the_lines_and_starts_again)
{
    power_up();
    ok("set line.number 623");
    static const int lines[] = {624, 625, 625, 1, 2};
    for (size_t i = 0; i < COUNT(lines); i++) {
        dut->step = 1;
        dut_run(dut, 5);
        dut->step = 0;
        wait_yield();
        assert_int_equal(line, lines[i]);
    }
}

RUN_TESTS(
    cmocka_unit_test(a_setting_is_in_its_register_at_once_and_so_are_the_defaults),
    cmocka_unit_test(a_word_with_one_bad_field_changes_nothing_and_is_flagged_until_a_good_one),
    cmocka_unit_test(the_mode_is_native_while_either_size_is_0),
    cmocka_unit_test(
        plain_stores_of_the_cpu_are_taken_at_the_next_poll_and_the_last_is_the_one_flagged),
    cmocka_unit_test(a_users_block_writes_the_fields_that_it_names_and_no_others),
    cmocka_unit_test(a_users_write_is_never_lost_wherever_it_falls_in_the_firmwares_work),
    cmocka_unit_test(the_status_is_the_selected_inputs_from_its_interrupt_on),
    cmocka_unit_test(the_manuals_block_steps_through_the_lines_and_starts_again))
