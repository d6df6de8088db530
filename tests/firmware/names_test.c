// Registers and fields by name, and `wait until`, on readings of the test's own.
// Links: fw/control/commands_bus.c fw/core/commands_settings.c
#include "control/control.h"
#include "core/feature.h"
#include "core/reply.h"
#include "core/wait.h"
#include "core/wait_until.h"
#include "protocol/register_map.h"
#include "support/fake_hardware.h"
#include "support/product.h"
#include "support/test.h"

// The control page has a testbench of its own.
void control_take_writes(void)
{
}

bool control_has(uint32_t address)
{
    (void)address;
    return false;
}

const char *control_write(uint32_t address, uint32_t mask, uint32_t bits)
{
    (void)address, (void)mask, (void)bits;
    return "not here";
}

enum { LEVEL, LATE, WORD, LIST, ABSENT };

static const char *get(int which)
{
    if (which == LEVEL)
        reply_number(NULL, 536, 1, "mV");
    else if (which == LATE)
        reply_yes_no(NULL, time_ms() >= 30);
    else if (which == WORD)
        reply_word(NULL, "off");
    else if (which == LIST)
        reply_list(NULL, (const int32_t[]){5, -15}, 2, 1, "dB");
    else
        reply_null(NULL);
    return NULL;
}

FEATURE(test) = {
    .stage = STAGE_APP,
    .readings = (const struct reading[]){{"t.level", "", get, LEVEL},
                                         {"t.late", "", get, LATE},
                                         {"t.word", "", get, WORD},
                                         {"t.list", "", get, LIST},
                                         {"t.absent", "", get, ABSENT},
                                         {0}},
    .commands = (const struct command[]){{"until", "", "", 0, 8, wait_until}, {0}},
};

static const char *command(const char *format, const char *word)
{
    char line[128];
    snprintf(line, sizeof line, format, word);
    return fake_command(line);
}

TEST(a_field_is_written_alone_and_a_signed_one_is_read_with_its_sign)
{
    *fake_register(REG_LEVELS_B_LIMITS) = 0x1234;
    assert_string_equal(fake_command("reg levels_b.limits.setup -8192"), "");
    assert_int_equal(*fake_register(REG_LEVELS_B_LIMITS), 0x20001234);
    assert_string_equal(fake_command("reg levels_b.limits.setup"), "-8192");
    assert_string_equal(fake_command("set reg.levels_b.limits.clip 8191"), "");
    assert_string_equal(fake_command("get reg.levels_b.limits.clip"), "8191");
    assert_string_equal(fake_command("get reg.levels_b.limits"), "536879103");
    assert_string_equal(fake_command("reg system.scratch.value 0xffffffff"), "");
    assert_string_equal(fake_command("get reg.system.scratch"), "4294967295");
}

TEST(what_does_not_fit_or_is_misspelt_is_refused_with_the_reason)
{
    static const char *const cases[][2] = {
        {"reg line.trigger 1024", "too wide for line.trigger, whose bits are 0x000003ff"},
        {"reg line.trigger -1", "too wide"},
        {"reg levels_a.limits 0x4000", "too wide"},
        {"reg line.trigger.value 1024", "holds 0 to 1023"},
        {"reg line.trigger.value -1", "holds 0 to 1023"},
        {"reg line.trigger.value 1.5", "not '1.5'"},
        {"reg levels_a.limits.setup 8192", "holds -8192 to 8191"},
        {"reg levels_a.limits.setup -8193", "holds -8192 to 8191"},
        {"reg control.status.lock 1", "read-only"},
        {"reg system.identity 1", "read-only"},
        {"peek 2", "multiple of 4"},
        {"reg line 1", "line is a page"},
        {"get reg.line", "line is a page"},
        {"reg contrl.line.number", "did you mean control.line.number?"},
        {"reg control.lien.number 5", "did you mean control.line.number?"},
        {"get reg.control.line.numbr", "did you mean reg.control.line.number?"},
        {"get control.line.number", "did you mean reg.control.line.number?"},
        {"reg control.shutter.zzzzzz", "that register has mode, swap"},
        {"reg control.shutter.mode.x", "a field has no parts"},
        {"reg control.", "'reg control' lists"},
        {"get reg.", "'reg' lists"},
    };
    *fake_register(REG_LINE_TRIGGER) = *fake_register(REG_LEVELS_A_LIMITS) = 17;
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_contains(fake_command(cases[i][0]), cases[i][1]);
    assert_int_equal(*fake_register(REG_LINE_TRIGGER), 17);
    assert_int_equal(*fake_register(REG_LEVELS_A_LIMITS), 17);
}

// Each is looked for among the header's macros, which the generator writes by another way.
static bool check_part(const struct register_part *part, void *header)
{
    char name[REGISTER_NAME_SIZE], text[2 * REGISTER_NAME_SIZE];
    struct register_part found;
    assert_null(register_find(register_name(name, part), &found));
    assert_int_equal(found.address, part->address);
    assert_int_equal(found.mask, part->mask);
    if (part->field)
        snprintf(text, sizeof text, "_%s_%s 0x%08xu", part->name, part->field, part->mask);
    else if (part->name)
        snprintf(text, sizeof text, "_%s 0x%03xu", part->name, part->address % 0x1000);
    else
        snprintf(text, sizeof text, "PAGE_%s 0x%08xu", part->page, part->address);
    if (!strcasestr(header, text))
        fail_msg("the header has no %s", text);
    register_visit(part, check_part, header);
    return true;
}

TEST(every_name_leads_to_the_address_and_the_bits_of_the_header)
{
    const char *header = shell("cat $BACKPORCH_ROOT/build/gen/*registers.h").out;
    register_visit(NULL, check_part, (void *)header);
}

TEST(wait_until_ends_as_soon_as_the_claim_holds_or_after_its_time)
{
    *fake_register(REG_SYSTEM_MS) = 0;
    assert_string_equal(fake_command("until t.late == yes 20 ms"),
                        "error: t.late is still no after 0.02 s");
    assert_int_equal(time_ms(), 20);
    assert_string_equal(fake_command("until t.late == yes"), "");
    assert_int_equal(time_ms(), 30);
    assert_contains(fake_command("until t.level > 60"), "still 53.6 mV after 1 s");
    assert_int_equal(time_ms(), 1030);
}

TEST(a_claim_is_judged_by_the_kind_and_the_unit_of_its_value)
{
    static const char *const holding[] = {
        "t.level == 53.6",
        "t.level == 7.5 IRE",
        "t.level < 53.61",
        "t.level >= 0.0536V",
        "t.level != auto",
        "t.level within 53.6 mV 0.06 V",
        "t.word == OFF",
        "t.word != no",
        "t.list.1 <= -1.5 dB",
        "t.list.0 > 0",
        "reg.system.scratch > 0xfffffffd",
    };
    static const char *const failing[][2] = {
        {"t.level > 53.6", "still"},
        {"t.level within 0 53.5", "still"},
        {"t.absent != 0", "still null"},
        {"t.absent.3 == 0", "still null"},
        {"t.word < 1", "still off"},
        {"reg.system.scratch == 0xffffffff", "still"},
        {"t.level == 5 us", "of mV"},
        {"t.late == 2", "never '2'"},
        {"t.list == 1", "t.list.0"},
        {"t.list.2 == 1", "has 2 figures"},
        {"t.level.0 == 1", "not a list"},
        {"t.levl == 1", "did you mean t.level?"},
        {"t.level = 1", "usage"},
        {"t.level == 1 2 3 4", "usage"},
        {"t.level == 1 -1", "the time must be"},
    };
    *fake_register(REG_SYSTEM_SCRATCH) = 0xfffffffe;
    for (size_t i = 0; i < COUNT(holding); i++)
        assert_string_equal(command("until %s 0", holding[i]), "");
    for (size_t i = 0; i < COUNT(failing); i++)
        assert_contains(command("until %s", failing[i][0]), failing[i][1]);
    assert_contains(fake_command("until"), "usage");
    assert_contains(fake_command("until t.level =="), "usage");
}

RUN_TESTS(cmocka_unit_test(a_field_is_written_alone_and_a_signed_one_is_read_with_its_sign),
          cmocka_unit_test(what_does_not_fit_or_is_misspelt_is_refused_with_the_reason),
          cmocka_unit_test(every_name_leads_to_the_address_and_the_bits_of_the_header),
          cmocka_unit_test(wait_until_ends_as_soon_as_the_claim_holds_or_after_its_time),
          cmocka_unit_test(a_claim_is_judged_by_the_kind_and_the_unit_of_its_value))
