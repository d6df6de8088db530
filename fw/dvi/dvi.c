#include "dvi/dvi.h"

#include "core/feature.h"
#include "core/reply.h"
#include "data/aspect.h"
#include "decode/decode.h"
#include "dvi/edid.h"
#include "route/route.h"

enum link { LINK_AUTO, LINK_DVI, LINK_HDMI };
enum { BLACK_SCANLINES = 1024, AGE_CLOCKS = 256 };

static int32_t link, ycbcr, low_lag, scanlines_percent;
static uint32_t mode; // as last written

static bool shows_live_input(const struct plan *plan)
{
    return plan->show.what == SHOW_LIVE && input_status(plan->left)->locked;
}

static uint32_t link_of(const struct plan *plan)
{
    unsigned takes = link == LINK_AUTO   ? edid_monitor()
                     : link == LINK_HDMI ? MONITOR_HDMI | MONITOR_422
                                         : 0;
    if (!HAS_HDMI || !takes)
        return 0;
    return DVI_MODE_HDMI | FIELD_PUT(DVI_MODE_YCBCR, ycbcr && takes & MONITOR_422) |
           FIELD_PUT(DVI_MODE_WIDE, aspect_is_16_9()) |
           FIELD_PUT(DVI_MODE_SIDE_BY_SIDE,
                     plan->screen == SCREEN_MIX && plan->mix == MIX_SIDE_BY_SIDE);
}

static uint32_t mode_of(const struct plan *plan)
{
    enum hdmi_scan scan = wishes.hdmi_scan;
    bool follows =
        low_lag && scan != SCAN_DOUBLE && wishes.stereo == STEREO_OFF && shows_live_input(plan);
    // A stored picture is woven, so it has no doubled lines to darken.
    bool doubles_lines = scan == SCAN_PROGRESSIVE && plan->show.what == SHOW_LIVE;
    return FIELD_PUT(DVI_MODE_IS_525, plan->standard->lines == 525) |
           FIELD_PUT(DVI_MODE_INTERLACED, scan != SCAN_PROGRESSIVE) |
           FIELD_PUT(DVI_MODE_DOUBLED, scan == SCAN_DOUBLE) | FIELD_PUT(DVI_MODE_LOW_LAG, follows) |
           FIELD_PUT(DVI_MODE_SCANLINES,
                     doubles_lines * scanlines_percent * BLACK_SCANLINES / 100) |
           link_of(plan);
}

static void write_mode(void)
{
    mode = mode_of(route_plan());
    if (reg_read(REG_SYSTEM_OPTIONS) & SYSTEM_OPTIONS_DVI)
        reg_write(REG_DVI_MODE, mode);
}

// The picture's aspect is no part of the plan, and may change with any field.
static void follow_plan(uint32_t events)
{
    if ((events & EVENT_PLAN || dvi_is_hdmi()) && mode != mode_of(route_plan()))
        write_mode();
}

bool dvi_is_hdmi(void)
{
    return mode & DVI_MODE_HDMI;
}

// The store chooses a frame one of this output's lines ahead of its top row.
uint32_t dvi_delay_clocks(void)
{
    const struct plan *plan = route_plan();
    uint32_t delay = reg_read(REG_STORE_DVI_DELAY);
    if (!(delay & STORE_DVI_DELAY_VALID) || !shows_live_input(plan))
        return 0;
    return decode_delay(plan->left) + FIELD_GET(STORE_DVI_DELAY_AGE, delay) * AGE_CLOCKS +
           plan->standard->line_clocks / (wishes.hdmi_scan == SCAN_INTERLACED ? 1 : 2);
}

static const char *get_link(int which)
{
    (void)which;
    reply_word(NULL, dvi_is_hdmi() ? "hdmi" : "dvi");
    return NULL;
}

static const char *get_delay(int which)
{
    (void)which;
    enum { CLOCKS_A_STEP = SAMPLE_HZ / 10000 };
    uint32_t clocks = dvi_delay_clocks();
    if (clocks)
        reply_number(NULL, (clocks + CLOCKS_A_STEP / 2) / CLOCKS_A_STEP, 1, "ms");
    else
        reply_null(NULL);
    return NULL;
}

const char *hdmi_refuse(int32_t value)
{
    return value == 0 || value == SETTING_WORD || hdmi_fitted() ? NULL : "this build has no HDMI";
}

static const char *refuse_link(int32_t value)
{
    return hdmi_refuse(value == LINK_HDMI);
}

static const struct setting settings[] = {
    {"hdmi.link", "HDMI or plain DVI; auto asks the monitor", &link, LINK_AUTO,
     WORDS("auto", "dvi", "hdmi"), .refuse = refuse_link},
    {"hdmi.colour", "What HDMI's pixels are; ycbcr keeps ten bits", &ycbcr, 0,
     WORDS("rgb", "ycbcr"), .refuse = hdmi_refuse},
    {"hdmi.scan", "Lines doubled, fields as they came, or each frame twice for 3D",
     &wishes.hdmi_scan, SCAN_PROGRESSIVE, WORDS("progressive", "interlaced", "double"),
     .refuse = hdmi_refuse},
    {"hdmi.lag", "Steady timing, or timing that follows the input for games", &low_lag, 0,
     WORDS("normal", "low"), .refuse = hdmi_refuse},
    {"hdmi.scanlines", "How much darker the second row of each doubled line is", &scanlines_percent,
     0, .unit = "%", .max = 100, .refuse = hdmi_refuse},
    {0},
};

FEATURE(dvi) = {
    .stage = STAGE_OUTPUT,
    .settings = settings,
    .readings =
        (const struct reading[]){
            {"status.hdmi", "Whether the link is hdmi or dvi", get_link, 0},
            {"status.hdmi_delay_ms", "How long a line takes from the input to the HDMI socket",
             get_delay, 0},
            {0},
        },
    .events = EVENT_PLAN | EVENT_INPUT_A,
    .interrupt = follow_plan,
    .defaults = write_mode,
};
