// The control page with the real settings, and `defaults` against every register.
#include "protocol/register_map.h"
#include "support/image.h"
#include "support/product.h"
#include "support/test.h"

TEST(the_example_sets_four_controls_by_registers_alone)
{
    struct outcome run =
        shell("hacktv -m pal -s 27000000 -t int16 -o file:- test:colourbars 2>/dev/null | "
              "head -c 8640000 > in.s16; "
              "backporch run $BACKPORCH_ROOT/docs/examples/four-controls.bp -i in.s16 --loop "
              "--pins pins.vcd >&2 && grep -cxF \"1$(awk '$5 == \"shutter_left\" {print $4}' "
              "pins.vcd)\" pins.vcd");
    assert_int_equal(run.status, 0);
    assert_between(strtod(run.out, NULL), 10, INFINITY);

    struct image seen = image_read("half-gain.png");
    assert_int_equal(seen.width, 256);
    assert_int_equal(seen.height, 256);
    assert_near(image_mean(seen, 0, 10, 85, 4, 4), 127.5, 3);
    image_free(seen);
}

TEST(a_preset_reaches_the_page_at_power_up_and_when_it_is_loaded)
{
    product_run(
        "--flash chip.flash",
        "poke 0x10013000 0x01000200; reg control.balance 0x00030002; "
        "reg control.shutter 0x104; preset save 0; list; defaults; get reg.control.shutter; "
        "preset load 0; get reg.control.shutter");
    static const char *const wanted[][2] = {
        {"capture.mode", "\"512x256\""},     {"capture.colour", "false"}, {"proc.luma", "0.2"},
        {"stereo.mode", "\"side-by-side\""}, {"stereo.swap", "true"},     {"proc.chroma", "0.3"}};
    for (size_t i = 0; i < COUNT(wanted); i++) {
        char *text = json_dumps(json_object_get(product_value(4, wanted[i][0]), "value"),
                                JSON_ENCODE_ANY | JSON_REAL_PRECISION(6));
        assert_string_equal(text, wanted[i][1]);
        free(text);
    }
    assert_int_equal(product_number(6, NULL), 0);
    assert_int_equal(product_number(8, NULL), 0x104);

    product_run("--flash chip.flash", "reg control; expect reg.system.identity > 0x42504347; "
                                      "expect reg.system.identity != 0x42504349");
    assert_int_equal(product_number(0, "control.resolution"), 0x01000200);
    assert_int_equal(product_number(0, "control.balance"), 0x00030002);
}

// Those that `defaults` need not restore: the user's own, the memory's guards, those that are
// filled before each use, those whose write is an action, and the control page, which is tested
// above.
static const char *const exempt[] = {
    "system.scratch",     "system.feed", "uart.",           "flash.",          "system.code_end",
    "system.stack_limit", "engine.",     "test_lines.",     "line.window",     "line.record",
    "line.pattern",       "control.",    "input_a.command", "input_b.command",
};

static bool is_exempt(const char *name)
{
    for (size_t i = 0; i < COUNT(exempt); i++)
        if (strncmp(name, exempt[i], strlen(exempt[i])) == 0)
            return true;
    return false;
}

struct sweep {
    FILE *script;
    int commands; // so far
    int restored; // the command whose reply is compared, once there has been a run
    char left[1024];
    json_t *before;
};

// First writes each register with its lowest bit turned over, and later looks at what is left.
static bool visit(const struct register_part *part, void *context)
{
    struct sweep *sweep = context;
    char name[REGISTER_NAME_SIZE];
    if (!part->name)
        register_visit(part, visit, context);
    if (!part->name || !part->writable || is_exempt(register_name(name, part)))
        return true;

    uint32_t word = (uint32_t)json_number_value(json_object_get(sweep->before, name));
    if (!sweep->restored) {
        uint32_t other = word ^ (part->mask & -part->mask);
        fprintf(sweep->script, "poke %u %u;", part->address, other);
        sweep->commands++;
    } else if (product_number(sweep->restored, name) != word) {
        size_t length = strlen(sweep->left);
        snprintf(sweep->left + length, sizeof sweep->left - length, "%s ", name);
    }
    return true;
}

TEST(defaults_restores_every_register_that_was_written)
{
    char *script;
    size_t size;
    product_run("", "wait ms 10; reg");
    struct sweep sweep = {open_memstream(&script, &size),
                          .before = json_incref(product_value(1, NULL))};
    register_visit(NULL, visit, &sweep);
    fclose(sweep.script);
    assert_between(sweep.commands, 50, INFINITY);

    product_run("", "wait ms 10; %s defaults; wait ms 10; reg", script);
    sweep.restored = sweep.commands + 3;
    register_visit(NULL, visit, &sweep);
    assert_string_equal(sweep.left, "");
    json_decref(sweep.before);
    free(script);
}

RUN_TESTS(cmocka_unit_test(the_example_sets_four_controls_by_registers_alone),
          cmocka_unit_test(a_preset_reaches_the_page_at_power_up_and_when_it_is_loaded),
          cmocka_unit_test(defaults_restores_every_register_that_was_written))
