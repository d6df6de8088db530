// The settings of the shutter glasses, and their part of the plan.
#include "core/change.h"
#include "core/feature.h"
#include "core/hardware.h"
#include "route/route.h"

enum { CLOCKS_IN_US = SAMPLE_HZ / 1000000 };

static int32_t dead_time_us, delay_us, drive_hz;
static int32_t field_clocks; // that the registers were worked out for
static bool odd_fields_late; // the delay holds an odd number of whole fields
static uint32_t control;     // as last written
static bool stale;           // a setting has been set in this change

static int32_t two_frames_clocks(void)
{
    const struct standard *standard = route_plan()->standard;
    return 2 * standard->lines * standard->line_clocks;
}

static int32_t nominal_field_clocks(void)
{
    return two_frames_clocks() / (route_plan()->glasses.doubled ? 8 : 4);
}

static uint32_t wanted_control(void)
{
    const struct glasses_plan *plan = &route_plan()->glasses;
    uint32_t needs = FIELD_PUT(SHUTTERS_CONTROL_NEEDS_A, plan->needs[INPUT_A]) |
                     FIELD_PUT(SHUTTERS_CONTROL_NEEDS_B, plan->needs[INPUT_B]);
    return needs ? needs | FIELD_PUT(SHUTTERS_CONTROL_SWAP, plan->reversed != odd_fields_late) : 0;
}

static void program(void)
{
    stale = false;
    field_clocks = nominal_field_clocks();

    // The pattern repeats each frame, so any delay is some whole fields and a lag.
    int32_t late = delay_us * CLOCKS_IN_US + 2 * field_clocks;
    odd_fields_late = late / field_clocks % 2;
    reg_write(REG_SHUTTERS_LAG, late % field_clocks);
    reg_write(REG_SHUTTERS_DEAD_TIME, dead_time_us * CLOCKS_IN_US);

    // The drive reverses every two frames. An odd number of half periods in that time makes
    // the reversal one of its ordinary edges, and is within 7.2 % of any frequency. They are
    // made a trifle long, so that a source that is a trifle slow leaves no sliver.
    int32_t cycle = two_frames_clocks();
    int32_t halves = (int32_t)((int64_t)2 * cycle * drive_hz / SAMPLE_HZ) | 1;
    reg_write(REG_SHUTTERS_HALF_PERIOD, (cycle + cycle / 2048) / halves);

    control = wanted_control();
    reg_write(REG_SHUTTERS_CONTROL, control);
}

static void apply(void)
{
    stale = true;
}

// News from the plan waits for the output's next field.
static void follow(uint32_t events)
{
    if (stale || (events & EVENT_OUTPUT &&
                  (control != wanted_control() || field_clocks != nominal_field_clocks())))
        program();
}

static const struct setting settings[] = {
    {"stereo.dead_time", "How long both shutters are dark at each change of eye", &dead_time_us,
     1000, .unit = "µs", .max = 5000, .apply = apply},
    {"stereo.delay", "How much later the glasses switch, for a slow monitor or slow cells",
     &delay_us, 0, .unit = "µs", .min = -10000, .max = 40000, .apply = apply},
    {"stereo.drive", "The frequency of the cells' alternating drive", &drive_hz, 500, .unit = "Hz",
     .min = 100, .max = 2000, .apply = apply},
    {0},
};

FEATURE(glasses) = {
    .stage = STAGE_TOOLS,
    .settings = settings,
    .events = EVENT_CHANGE | EVENT_OUTPUT,
    .interrupt = follow,
};
