// The proc.* settings. They and the plan give the proc amps and the output new registers, which
// each block takes up together at its next field.
#include <string.h>

#include "core/feature.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "output/generator.h"
#include "output/levels.h"
#include "output/test_lines.h"
#include "route/route.h"

enum { STALE_GENERATOR = 1, STALE_LEVELS = 2 };

static struct knobs knobs;
static uint32_t stale; // blocks whose settings have been set in this change
static struct output_plan programmed;
static struct channel_plan amplified[INPUT_COUNT];  // as last programmed
static const struct standard *volatile table_holds; // whose test lines are loaded, or NULL

static void follow_plan(uint32_t events)
{
    (void)events;
    const struct plan *plan = route_plan();
    struct output_plan output = plan->output;
    if (output.vbi == PROC_VBI_INSERT && table_holds != output.standard)
        output.vbi = PROC_VBI_BLANK;
    if (stale & STALE_GENERATOR || memcmp(&output, &programmed, sizeof output) != 0) {
        programmed = output;
        generator_program(&output, &knobs, stale & STALE_GENERATOR);
    }

    for (enum input_id input = INPUT_A; input < INPUT_COUNT && input_fitted(input); input++) {
        const struct channel_plan *channel = &plan->channels[input];
        if (stale & STALE_LEVELS || channel->colour != amplified[input].colour ||
            channel->s_video != amplified[input].s_video) {
            amplified[input] = *channel;
            levels_program(input, &knobs, channel, stale & STALE_LEVELS);
        }
    }
    stale = 0;
}

// One change may set many, so the work waits for the plan that ends it.
static void apply(void)
{
    stale |= STALE_GENERATOR;
}

static void apply_levels(void)
{
    wishes.saturation = rounded(knobs.gain * knobs.chroma, 1000);
    stale |= STALE_LEVELS;
}

static void apply_burst_phase(void)
{
    wishes.burst_phase = generator_burst_phase(&knobs);
    apply();
}

static void apply_vbi(void)
{
    table_holds = NULL;
    apply();
}

// Drawing the test lines takes too long for the interrupt. Until it is done they stay blank.
static void load_test_lines(void)
{
    const struct output_plan *output = &route_plan()->output;
    const struct standard *standard = output->standard;
    if (output->vbi != PROC_VBI_INSERT || table_holds == standard)
        return;
    table_holds = NULL;
    test_lines_load(standard);

    uint32_t state = interrupts_off();
    table_holds = standard;
    follow_plan(EVENT_PLAN);
    interrupts_restore(state);
}

static bool in_step_with_b(void)
{
    return FIELD_GET(GENERATOR_STATUS_LOCKED_TO, reg_read(REG_OUTPUT_STATUS)) == TIMING_B;
}

static const char *get_genlock(int which)
{
    (void)which;
    reply_yes_no(NULL, !programmed.direct && programmed.timing == TIMING_B && in_step_with_b());
    return NULL;
}

static const char *get_timing(int which)
{
    static const char *const names[] = {"internal", "a", "b", "no-reference", "mismatch"};
    (void)which;
    reply_word(NULL, names[programmed.timing]);
    return NULL;
}

static const char *refuse_reference(int32_t b)
{
    return b && !input_fitted(INPUT_B) ? NO_INPUT_B : NULL;
}

#define PER_CENT .initial = 1000, .unit = "%", .min = 0, .max = 2000, .decimals = 1
#define MV_OR_AUTO                                                                                 \
    .initial = SETTING_WORD, .words = WORDS("auto"), .unit = "mV", .min = 0, .max = 450

static const struct setting settings[] = {
    {"proc.path", "Straight through, or retimed by the frame store", &wishes.tbc,
     .words = WORDS("direct", "tbc"), .apply = apply},
    {"proc.reference", "What times the store's output; b is genlock", &wishes.reference_b,
     .words = WORDS("internal", "b"), .apply = apply, .refuse = refuse_reference},
    {"output.standard", "Converts the store's output to another colour system with as many lines",
     &wishes.output_standard,
     .words = WORDS("auto", "pal", "ntsc", "ntsc-j", "pal-m", "pal-n", "pal-60", "ntsc-443"),
     .apply = apply},
    {"proc.gain", "Gain of the whole picture", &knobs.gain, PER_CENT, .apply = apply_levels},
    {"proc.luma", "Gain of luma", &knobs.luma, PER_CENT, .apply = apply_levels},
    {"proc.chroma", "Gain of chroma", &knobs.chroma, PER_CENT, .apply = apply_levels},
    {"proc.sharpness", "Sharpens or softens: the gain of luma at 3 MHz", &knobs.sharpness,
     .unit = "dB", .min = -60, .max = 60, .decimals = 1, .apply = apply_levels},
    {"proc.setup", "Raises or lowers the whole picture, and so its black level", &knobs.setup,
     .unit = "mV", .min = -150, .max = 150, .apply = apply_levels},
    {"proc.clip", "Limits luma to this level, before proc.setup is added", &knobs.clip,
     .initial = SETTING_WORD, .words = WORDS("off"), .unit = "mV", .min = 350, .max = 900,
     .apply = apply_levels},
    {"proc.sync", "Depth of the output's sync pulses", &knobs.sync, MV_OR_AUTO, .apply = apply},
    {"proc.burst", "Size of the output's colour burst, peak to peak", &knobs.burst, MV_OR_AUTO,
     .apply = apply},
    {"proc.burst_phase", "Turns the output's burst ahead, which changes the hue on NTSC",
     &knobs.burst_phase, .unit = "degrees", .min = -1800, .max = 1800, .decimals = 1,
     .apply = apply_burst_phase},
    {"proc.h_phase", "Delays the output's sync, which moves the picture left", &knobs.h_phase,
     .unit = "µs", .min = -400, .max = 400, .decimals = 2, .apply = apply},
    {"proc.genlock_delay", "Delay of the genlocked output's sync and picture after B's",
     &knobs.genlock_delay, .unit = "µs", .min = -4000, .max = 4000, .decimals = 3, .apply = apply},
    {"proc.genlock_phase", "Lead of the genlocked output's subcarrier over B's",
     &knobs.genlock_phase, .unit = "degrees", .min = -1800, .max = 1800, .decimals = 1,
     .apply = apply},
    {"proc.vbi", "What the output carries on the test and data lines above the picture",
     &wishes.vbi, .words = WORDS("pass", "blank", "insert"), .apply = apply_vbi},
    {0},
};

static const struct reading readings[] = {
    {"status.genlock", "Whether the output is genlocked to B", get_genlock, 0},
    {"status.timing", "What times the output, or why B does not", get_timing, 0},
    {0},
};

FEATURE(proc) = {
    .stage = STAGE_OUTPUT,
    .settings = settings,
    .readings = readings,
    .events = EVENT_PLAN,
    .interrupt = follow_plan,
    .poll = load_test_lines,
};
