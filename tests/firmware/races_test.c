// Commands at random, with the interrupt breaking in at seeded points while the inputs come and go.
// Links: fw/store/capture.c fw/store/show.c fw/stereo/stereo.c fw/output/proc.c
// Links: fw/core/commands_settings.c
#include "fake_store.h"
#include "route/route.h"

enum { SEEDS = 24, COMMANDS = 60, SLOTS_USED = 2 };

static const char *const commands[] = {
    "capture 0",
    "capture 1",
    "show 0",
    "show 1",
    "show live",
    "show bars",
    "pixel 0 3 3 9",
    "set capture.mode 256x256",
    "set capture.mode native",
    "set capture.colour off",
    "set stereo.mode anaglyph",
    "set stereo.mode sequential",
    "set stereo.swap on",
    "set proc.path tbc",
    "defaults",
};

static unsigned dice;
static const char *broken; // the first rule to be, since a failure cannot leave the interrupt

static void require(bool holds, const char *rule)
{
    if (!holds && !broken)
        broken = rule;
}

static void check_the_rules(void)
{
    uint32_t lent = *fake_register(REG_STORE_LENT), fixed = *fake_register(REG_STORE_FIXED);
    const struct plan *plan = route_plan();
    require(!engine_is_robbed(), "the engine's buffers are not lent");
    require(!(fixed & FRAME_VALID && lent >> (fixed & FRAME_BUFFER) & 1),
            "the picture on the screen is not lent");
    require(!is_slot(plan->show.what) || !(lent & bit_of(plan->show.picture.address)),
            "the picture that the plan names is not lent");
    require(!(*fake_register(REG_STORE_SHOW) & STORE_SHOW_COMPOSITE) ==
                !!(*fake_register(REG_OUTPUT_CONTROL) & GENERATOR_CONTROL_DIRECT),
            "the store and the output agree on the path");
    require(!(*fake_register(REG_STORE_WRITE_B) & STORE_WRITE_A_ENABLE) ==
                !(*fake_register(REG_DECODER_B_CONTROL) & DECODER_CONTROL_ENABLE),
            "a writer and its decoder run together");
}

static void interrupt(void)
{
    check_the_rules();
    if (rand_r(&dice) % 100 == 0)
        inputs[INPUT_B].locked ^= true;
    pass_a_millisecond();
    check_the_rules();
}

TEST(no_buffer_in_use_is_ever_lent_no_two_blocks_disagree_and_no_hold_is_left_over)
{
    begin();
    assert_done("capture 0");
    assert_done("capture 1");
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        dice = seed;
        fake_races(interrupt, seed, 150);
        for (int i = 0; i < COMMANDS; i++) {
            const char *command = commands[rand_r(&dice) % COUNT(commands)];
            fake_command(command);
            if (broken)
                fail_msg("seed %u, in '%s': not true that %s", seed, command, broken);
        }
        assert_true(fake_races(NULL, 0, 0) > COMMANDS);
        begin();
        assert_int_equal(buffers_lent(), POOL_BUFFERS - SLOTS_USED);
    }
}

RUN_TESTS(
    cmocka_unit_test(no_buffer_in_use_is_ever_lent_no_two_blocks_disagree_and_no_hold_is_left_over))
