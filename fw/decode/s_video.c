// Joins input B's converter to input A while the plan has S-Video.
#include "core/feature.h"
#include "core/hardware.h"
#include "route/route.h"

static void follow_plan(uint32_t events)
{
    (void)events;
    reg_write(REG_S_VIDEO_CONTROL,
              FIELD_PUT(S_VIDEO_CONTROL_ENABLE, route_plan()->channels[INPUT_A].s_video));
}

static void restore(void)
{
    follow_plan(EVENT_PLAN);
}

FEATURE(s_video) = {
    .stage = STAGE_DECODE,
    .start = restore,
    .events = EVENT_PLAN,
    .interrupt = follow_plan,
    .defaults = restore,
};
