// The console and the settings, on a feature of the test's own.
// Links: fw/core/commands_settings.c fw/core/commands_help.c
#include "core/console.h"
#include "core/feature.h"
#include "core/uart.h"
#include "core/wait.h"
#include "support/fake_hardware.h"
#include "support/test.h"

static int32_t level, shift, colour, line, applied;

static void apply(void)
{
    applied++;
}

static const char *run_pause(int count, char **words)
{
    (void)count, (void)words;
    return wait_ms(5);
}

static int polls;

static void count_poll(void)
{
    polls++;
}

static const char *run_work(int count, char **words)
{
    (void)count, (void)words;
    *fake_register(REG_SYSTEM_MS) += 5;
    return NULL;
}

static const struct setting settings[] = {
    {"t.level", "", &level, SETTING_WORD, WORDS("auto"), "mV", -1500, 1500, 1, .apply = apply},
    {"t.shift", "", &shift, 0, NULL, "µs", -400, 400, 2, .apply = apply},
    {"t.colour", "", &colour, 0, WORDS("on", "off"), .apply = apply},
    {"t.line", "", &line, 17, .min = 1, .max = 625, .apply = apply},
    {0},
};
static const struct command commands[] = {
    {"pause", "", "Waits", 0, 0, run_pause}, {"work", "", "Takes time", 0, 0, run_work}, {0}};
FEATURE(test) = {
    .stage = STAGE_APP, .settings = settings, .commands = commands, .poll = count_poll};

// The serial line. A byte after '~' follows a loss.
static const char *typed;
static bool after_loss;

int uart_get(void)
{
    after_loss = *typed == '~';
    typed += after_loss;
    return *typed ? (uint8_t)*typed++ : -1;
}

bool uart_after_loss(void)
{
    return after_loss;
}

bool uart_take_break(void)
{
    return strchr(typed, 3);
}

void uart_put(uint8_t byte)
{
    putchar(byte);
}

static const char *type(const char *text)
{
    typed = text;
    fake_listen();
    console_serve();
    return fake_heard();
}

TEST(typing_is_echoed_and_backspace_takes_a_whole_character)
{
    features_start();
    assert_string_equal(type("get t.lµ\bine\x1B[A\r\n"), "get t.lµ\b \bine\n17\nok\n> ");
}

TEST(a_program_gets_no_echo_and_a_typed_value_with_the_time)
{
    features_start();
    *fake_register(REG_SYSTEM_MS) = 120;
    *fake_register(REG_SYSTEM_CLOCKS) = 0;
    assert_string_equal(type("\001get t.colour\n"), "=true\n@0.120000\nok\n");
    assert_string_equal(type("\002set t.shift -1.25\n\002get t.shift\n"),
                        "@0.120000\nok\n-1.25 µs\n@0.120000\nok\n");
    assert_contains(fake_command("list"),
                    "{\"t.level\":{\"value\":\"auto\",\"unit\":\"mV\",\"range\":"
                    "\"auto, or -150 to 150 mV\"},\"t.shift\":{\"value\":-1.25,");
}

TEST(values_are_taken_as_people_write_them)
{
    static const struct {
        const char *line;
        int32_t *value, wanted;
    } cases[] = {
        {"set t.level 7.5 IRE", &level, 536},
        {"SET\tT.Level  0x10 # sixteen", &level, 160},
        {"\xEF\xBB\xBFset t.level -.1V", &level, -1000},
        {"set t.level Auto", &level, SETTING_WORD},
        {"set t.shift -2 us", &shift, -200},
        {"set t.shift +1255ns", &shift, 126},
        {"set t.shift −0.005", &shift, -1},
        {"set t.color false", &colour, 1},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_string_equal(fake_command(cases[i].line), "");
        assert_int_equal(*cases[i].value, cases[i].wanted);
    }
}

TEST(a_refused_line_names_its_fault_and_changes_nothing)
{
    char long_line[400];
    snprintf(long_line, sizeof long_line, "set t.line 5%300s\n", "");
    const char *const cases[][2] = {
        {"set t.line 626\n", "t.line takes 1 to 625, not '626'"},
        {"set t.line 4294967301\n", "1 to 625"},
        {"set t.line 99999999999999999999999999\n", "1 to 625"},
        {"set t.line 5.5\n", "1 to 625"},
        {"set t.level 5 us\n", "auto, or -150 to 150 mV"},
        {"set t.level 1,5\n", "not '1,5'"},
        {"set t.colour mauve\n", "on or off"},
        {"set t.lnie 5\n", "did you mean t.line?"},
        {"sett t.line 5\n", "did you mean set?"},
        {"set t.line\n", "usage: set NAME VALUE"},
        {"set t.line 5~0\n", "part of this line was lost"},
        {"set t.line 5\007\n", "control characters"},
        {long_line, "longer than 255"},
    };
    features_start();
    applied = 0;
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *reply = type(cases[i][0]);
        assert_contains(reply, "\nerror: ");
        assert_contains(reply, cases[i][1]);
    }
    assert_int_equal(applied, 0);
    assert_int_equal(line, 17);
}

TEST(ctrl_c_aborts_the_command_and_drops_those_typed_ahead)
{
    features_start();
    assert_string_equal(type("pause\nset t.line 5\n\003get t.line\n"),
                        "pause\nerror: aborted\n> get t.line\n17\nok\n> ");
}

TEST(the_features_are_polled_between_commands_that_were_typed_ahead)
{
    polls = 0;
    type("work\nwork\nwork\n");
    assert_int_equal(polls, 3);
}

TEST(defaults_restores_and_applies_every_setting)
{
    fake_command("set t.line 5");
    applied = 0;
    fake_command("defaults");
    assert_int_equal(line, 17);
    assert_int_equal(applied, 1);
}

TEST(random_bytes_do_no_harm)
{
    static const char *const pieces[] = {"set ",  "get ", "t.level ",   "t.shift ", "help ",
                                         "0x",    "-",    "9999999999", ".",        "s",
                                         "color", "\n",   "\b",         "\001",     " # "};
    uint64_t seed = 1;
    for (int round = 0; round < 3000; round++) {
        char text[1024], *end = text;
        for (uint32_t left = random_bits(&seed) % 90; left; left--) {
            if (random_bits(&seed) % 8)
                end = stpcpy(end, pieces[random_bits(&seed) % COUNT(pieces)]);
            else
                *end++ = (char)(random_bits(&seed) | 4);
        }
        *end = '\0';
        type(text);
        assert_in_range(shift + 400, 0, 800);
    }
    assert_contains(type("\003\002defaults\n\002get t.line\n"), "\n17\n");
}

RUN_TESTS(cmocka_unit_test(typing_is_echoed_and_backspace_takes_a_whole_character),
          cmocka_unit_test(a_program_gets_no_echo_and_a_typed_value_with_the_time),
          cmocka_unit_test(values_are_taken_as_people_write_them),
          cmocka_unit_test(a_refused_line_names_its_fault_and_changes_nothing),
          cmocka_unit_test(ctrl_c_aborts_the_command_and_drops_those_typed_ahead),
          cmocka_unit_test(the_features_are_polled_between_commands_that_were_typed_ahead),
          cmocka_unit_test(defaults_restores_and_applies_every_setting),
          cmocka_unit_test(random_bytes_do_no_harm))
