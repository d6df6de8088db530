// The proc.* settings. Each millisecond this looks at what is shown and at the inputs, and if
// anything has changed it gives the proc amps and the output new registers for their next field.
#include "output/proc.h"

#include <string.h>

#include "core/feature.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "output/generator.h"
#include "output/levels.h"
#include "output/test_lines.h"
#include "stereo/stereo.h"
#include "store/show.h"

enum { STALE_GENERATOR = 1, STALE_LEVELS = 2 };

static struct knobs knobs;
static volatile uint32_t stale;                     // blocks whose settings have been set
static struct route route;                          // as last programmed
static const struct standard *colours[INPUT_COUNT]; // likewise
static const struct standard *volatile table_holds; // whose test lines are loaded, or NULL

bool proc_path_is_tbc(void)
{
    return knobs.tbc;
}

enum proc_vbi proc_vbi(void)
{
    return (enum proc_vbi)knobs.vbi;
}

int32_t proc_burst_phase(void)
{
    return generator_burst_phase(&knobs);
}

static void follow_the_input(struct route *next)
{
    enum input_id left = stereo_input(EYE_LEFT), right = stereo_input(EYE_RIGHT);
    enum input_id leader = left == right ? left : INPUT_A;
    const volatile struct input_status *status = input_status(leader);

    next->fields_from_b = (uint8_t)((left == INPUT_B) | (right == INPUT_B) << 1);
    if (status->locked) {
        next->timing = leader == INPUT_A ? TIMING_A : TIMING_B;
        next->progressive_lines = status->interlaced ? 0 : status->lines;
    }
}

// Bare sync need only have the right scan. A burst must also be of the output's colour system.
static enum timing reference_timing(const struct standard *ours)
{
    const volatile struct input_status *b = input_status(INPUT_B);
    const struct standard *theirs = b->standard;

    if (!b->locked)
        return TIMING_NO_REFERENCE;
    if (!b->interlaced || theirs->lines != ours->lines)
        return TIMING_MISMATCH;
    if (b->colour && (theirs->pal != ours->pal || theirs->subcarrier_step != ours->subcarrier_step))
        return TIMING_MISMATCH;
    return TIMING_B;
}

static struct route wanted_route(void)
{
    struct route next = {
        .standard = show_standard(),
        .vbi = (uint8_t)knobs.vbi,
        .live = show_current() == SHOW_LIVE,
        .direct = show_is_direct(),
        .colour = show_has_colour(),
    };

    if (next.direct)
        follow_the_input(&next);
    else if (knobs.reference_b)
        next.timing = reference_timing(next.standard);

    if (next.vbi == PROC_VBI_PASS ? !next.live : table_holds != next.standard)
        next.vbi = PROC_VBI_BLANK;
    return next;
}

static void refresh(void)
{
    uint32_t news = stale;
    stale = 0;

    struct route next = wanted_route();
    if (news || memcmp(&next, &route, sizeof route) != 0) {
        route = next;
        generator_program(&route, &knobs, news & STALE_GENERATOR);
    }

    for (enum input_id input = INPUT_A; input < INPUT_COUNT && input_fitted(input); input++) {
        const volatile struct input_status *status = input_status(input);
        const struct standard *colour = status->colour ? status->standard : NULL;
        if (news & STALE_LEVELS || colour != colours[input]) {
            colours[input] = colour;
            levels_program(input, &knobs, colour, news & STALE_LEVELS);
        }
    }
}

// A preset or `defaults` sets many at once, so the work waits until all of them are in.
static void apply(void)
{
    stale |= STALE_GENERATOR;
}

static void apply_levels(void)
{
    stale |= STALE_LEVELS;
}

static void apply_vbi(void)
{
    table_holds = NULL;
    apply();
}

static void on_event(uint32_t events)
{
    (void)events;
    refresh();
}

static void refresh_now(void)
{
    uint32_t state = interrupts_off();
    refresh();
    interrupts_restore(state);
}

static void poll(void)
{
    // Drawing the test lines takes too long for the interrupt. Until it is done they stay blank.
    if (knobs.vbi == PROC_VBI_INSERT && table_holds != show_standard()) {
        const struct standard *standard = show_standard();
        table_holds = NULL;
        test_lines_load(standard);
        table_holds = standard;
    }
    if (stale)
        refresh_now();
}

static bool in_step_with_b(void)
{
    return FIELD_GET(GENERATOR_STATUS_LOCKED_TO, reg_read(REG_OUTPUT_STATUS)) == TIMING_B;
}

static const char *get_genlock(int which)
{
    (void)which;
    reply_yes_no(NULL, !route.direct && route.timing == TIMING_B && in_step_with_b());
    return NULL;
}

static const char *get_timing(int which)
{
    static const char *const names[] = {"internal", "a", "b", "no-reference", "mismatch"};
    (void)which;
    reply_word(NULL, names[route.timing]);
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
    {"proc.path", "Straight through, or retimed by the frame store", &knobs.tbc,
     .words = WORDS("direct", "tbc"), .apply = apply},
    {"proc.reference", "What times the store's output; b is genlock", &knobs.reference_b,
     .words = WORDS("internal", "b"), .apply = apply, .refuse = refuse_reference},
    {"proc.gain", "Gain of the whole picture", &knobs.gain, PER_CENT, .apply = apply_levels},
    {"proc.luma", "Gain of luma", &knobs.luma, PER_CENT, .apply = apply_levels},
    {"proc.chroma", "Gain of chroma", &knobs.chroma, PER_CENT, .apply = apply_levels},
    {"proc.sharpness", "Lift of luma at 3 MHz", &knobs.sharpness, .unit = "dB", .min = -60,
     .max = 60, .decimals = 1, .apply = apply_levels},
    {"proc.setup", "Level added to the picture", &knobs.setup, .unit = "mV", .min = -150,
     .max = 150, .apply = apply_levels},
    {"proc.clip", "Highest luma, ahead of the set-up", &knobs.clip, .initial = SETTING_WORD,
     .words = WORDS("off"), .unit = "mV", .min = 350, .max = 900, .apply = apply_levels},
    {"proc.sync", "Depth of the new sync", &knobs.sync, MV_OR_AUTO, .apply = apply},
    {"proc.burst", "The new burst, peak to peak", &knobs.burst, MV_OR_AUTO, .apply = apply},
    {"proc.burst_phase", "Lead of the new burst; hue on NTSC", &knobs.burst_phase,
     .unit = "degrees", .min = -1800, .max = 1800, .decimals = 1, .apply = apply},
    {"proc.h_phase", "Delay of the new sync against the picture", &knobs.h_phase, .unit = "µs",
     .min = -400, .max = 400, .decimals = 2, .apply = apply},
    {"proc.vbi", "Test and data lines of the field blanking", &knobs.vbi,
     .words = WORDS("pass", "blank", "insert"), .apply = apply_vbi},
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
    .events = EVENT_INPUT_A | EVENT_INPUT_B | EVENT_TICK,
    .interrupt = on_event,
    .poll = poll,
    .defaults = refresh_now,
};
