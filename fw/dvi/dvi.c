// Keeps the DVI output in the mode of the standard on show.
#include "core/feature.h"
#include "core/hardware.h"
#include "store/show.h"

static bool is_525;

static void write_mode(void)
{
    if (reg_read(REG_SYSTEM_OPTIONS) & SYSTEM_OPTIONS_DVI)
        reg_write(REG_DVI_MODE, FIELD_PUT(DVI_MODE_IS_525, is_525));
}

static void follow_standard(uint32_t events)
{
    (void)events;
    if (is_525 != (show_standard()->lines == 525)) {
        is_525 = !is_525;
        write_mode();
    }
}

FEATURE(dvi) = {
    .stage = STAGE_OUTPUT,
    .events = EVENT_TICK,
    .interrupt = follow_standard,
    .defaults = write_mode,
};
