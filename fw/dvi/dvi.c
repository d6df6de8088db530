// Keeps the DVI output in the mode of the standard on show.
#include "core/feature.h"
#include "core/hardware.h"
#include "route/route.h"

static bool is_525;

static void write_mode(void)
{
    is_525 = route_plan()->standard->lines == 525;
    if (reg_read(REG_SYSTEM_OPTIONS) & SYSTEM_OPTIONS_DVI)
        reg_write(REG_DVI_MODE, FIELD_PUT(DVI_MODE_IS_525, is_525));
}

static void follow_plan(uint32_t events)
{
    (void)events;
    if (is_525 != (route_plan()->standard->lines == 525))
        write_mode();
}

FEATURE(dvi) = {
    .stage = STAGE_OUTPUT,
    .events = EVENT_PLAN,
    .interrupt = follow_plan,
    .defaults = write_mode,
};
