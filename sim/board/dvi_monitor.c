#include "board/dvi_monitor.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/dvi_picture.h"
#include "protocol/count.h"

enum { LONGEST_LINE = 1728 };                            // clocks
enum { SAMPLES_IN_1125 = 2, SAMPLES_EARLY_OR_LATE = 8 }; // at 48 kHz, in so many clocks

struct axis {
    int active, front, sync, back;
};

// `code` is CEA-861's for 4:3, and the next is for 16:9. In an interlaced mode the sync of field 2
// is half a line late, which lengthens the porches on either side of it.
static const struct mode {
    int code;
    bool interlaced;
    struct axis h, v;
} modes[] = {
    {17, false, {720, 12, 64, 68}, {576, 5, 5, 39}},
    {2, false, {720, 16, 62, 60}, {480, 9, 6, 30}},
    {21, true, {1440, 24, 126, 138}, {288, 2, 3, 19}},
    {6, true, {1440, 38, 124, 114}, {240, 4, 3, 15}},
    {0, true, {720, 12, 63, 69}, {288, 2, 3, 19}},
    {0, true, {720, 19, 62, 57}, {240, 4, 3, 15}},
};

// Times are clocks since the frame's vertical sync began.
struct dvi_monitor {
    struct tmds_receiver link;
    struct hdmi_contents contents;
    bool hsync_n, vsync_n, has_pixel; // a clock ago
    bool started;
    int clock;

    // A frame's first line and its vertical sync tell the mode, before any row comes.
    int line_clocks, hsync_clocks;
    const struct mode *mode;
    int line_began, field_began, vsync_ended, row_line_began;
    int rows, x; // so far in the field, and clocks so far in the row
    bool second;

    struct dvi_frame frame;
    bool is_hdmi, is_steady;
    char fault[128];
};

static bool require(struct dvi_monitor *monitor, bool kept, const char *rule)
{
    if (!kept && !monitor->fault[0])
        snprintf(monitor->fault, sizeof monitor->fault, "%s, %d clocks into a frame", rule,
                 monitor->clock);
    return kept;
}

static void forbid(struct dvi_monitor *monitor, const char *broken)
{
    require(monitor, !broken, broken);
}

static int total(const struct axis *axis)
{
    return axis->active + axis->front + axis->sync + axis->back;
}

static void hsync_changes(struct dvi_monitor *monitor, bool rises)
{
    int *expected = rises ? &monitor->hsync_clocks : &monitor->line_clocks;
    if (!monitor->line_began)
        *expected = monitor->clock;
    require(monitor, monitor->clock - monitor->line_began == *expected,
            "timing: a horizontal sync is out of place");
    if (!rises)
        monitor->line_began = monitor->clock;
}

static void vsync_ends(struct dvi_monitor *monitor)
{
    const struct mode *found = NULL;
    for (const struct mode *mode = modes; mode < modes + COUNT(modes); mode++)
        if (total(&mode->h) == monitor->line_clocks && mode->h.sync == monitor->hsync_clocks &&
            mode->v.sync * monitor->line_clocks == monitor->clock - monitor->field_began)
            found = mode;
    require(monitor, found && (!monitor->second || found == monitor->mode),
            "timing: the syncs are those of no mode");
    monitor->mode = found;
    monitor->vsync_ended = monitor->clock;
}

// Notes whether a porch of so many clocks is the mode's own.
static void measure_porch(struct dvi_monitor *monitor, int clocks, int lines, bool and_a_half)
{
    require(monitor, clocks >= monitor->line_clocks, "timing: a vertical porch is under a line");
    monitor->is_steady &= 2 * clocks == (2 * lines + and_a_half) * monitor->line_clocks;
}

static void row_begins(struct dvi_monitor *monitor)
{
    const struct mode *mode = monitor->mode;
    if (!require(monitor,
                 mode && monitor->vsync_n && monitor->rows < mode->v.active &&
                     monitor->clock - monitor->line_began == mode->h.sync + mode->h.back,
                 "timing: a row is out of place"))
        return;
    if (monitor->rows)
        require(monitor, monitor->line_began - monitor->row_line_began == monitor->line_clocks,
                "timing: a line between two rows has none");
    else
        measure_porch(monitor, monitor->line_began - monitor->vsync_ended, mode->v.back,
                      monitor->second);
    require(monitor, monitor->link.announced == monitor->is_hdmi,
            "preamble: a frame has islands and announces every row, or neither");
    monitor->row_line_began = monitor->line_began;
    monitor->x = 0;
}

static void take_pixel(struct dvi_monitor *monitor)
{
    const struct mode *mode = monitor->mode;
    if (!require(monitor, monitor->x < mode->h.active, "timing: a row is too long"))
        return;
    int repeats = mode->h.active / DVI_WIDTH;
    int row = mode->interlaced ? 2 * monitor->rows + monitor->second : monitor->rows;
    uint8_t *pixel = monitor->frame.lanes[row][monitor->x / repeats];
    if (monitor->x++ % repeats)
        require(monitor, memcmp(pixel, monitor->link.bytes, TMDS_LANES) == 0,
                "pixels: a repeated one differs");
    memcpy(pixel, monitor->link.bytes, TMDS_LANES);
}

static void row_ends(struct dvi_monitor *monitor)
{
    require(monitor, monitor->x == monitor->mode->h.active, "timing: a row is too short");
    monitor->rows++;
}

static void end_field(struct dvi_monitor *monitor)
{
    const struct mode *mode = monitor->mode;
    if (!require(monitor, mode && monitor->rows == mode->v.active,
                 "timing: an early vertical sync"))
        return;
    bool second_is_due = mode->interlaced && !monitor->second;
    require(monitor,
            2 * (monitor->clock - monitor->line_began) == second_is_due * monitor->line_clocks,
            "timing: a vertical sync is out of place in its line");
    measure_porch(monitor, monitor->clock - monitor->row_line_began - monitor->line_clocks,
                  mode->v.front, second_is_due);
    if (monitor->is_hdmi)
        forbid(monitor, hdmi_contents_field_ends(&monitor->contents));
    monitor->second = second_is_due;
    monitor->field_began = monitor->clock;
    monitor->rows = 0;
}

// Returns whether the monitor knows how to show it.
static bool end_frame(struct dvi_monitor *monitor)
{
    const struct mode *mode = monitor->mode;
    struct dvi_frame *frame = &monitor->frame;
    if (!monitor->is_hdmi)
        memset(&monitor->contents, 0, sizeof monitor->contents);
    frame->rows = mode->v.active * (1 + mode->interlaced);
    frame->clocks = monitor->clock;
    frame->interlaced = mode->interlaced;
    frame->hdmi = monitor->is_hdmi;
    frame->steady = monitor->is_steady;
    frame->format = monitor->contents.format;
    frame->sound = monitor->contents.sound;
    monitor->contents.sound.count = 0;

    if (frame->hdmi) {
        if (!frame->format.repeats)
            return false;
        require(monitor,
                frame->format.code == (mode->code ? mode->code + frame->format.wide : 0) &&
                    frame->format.repeats * DVI_WIDTH == mode->h.active,
                "AVI InfoFrame: it declares another mode");
        int due = frame->clocks * SAMPLES_IN_1125 / 1125;
        require(monitor,
                !frame->sound.count || abs(frame->sound.count - due) <= SAMPLES_EARLY_OR_LATE,
                "sound: it does not keep to 48 kHz");
    }
    dvi_picture_show(frame);
    return true;
}

static void begin_frame(struct dvi_monitor *monitor)
{
    monitor->started = monitor->is_steady = true;
    monitor->is_hdmi = false;
    monitor->mode = NULL;
    monitor->clock = monitor->line_began = monitor->field_began = 0;
}

// Returns whether a frame has ended.
static bool follow_frame(struct dvi_monitor *monitor)
{
    const struct tmds_receiver *link = &monitor->link;
    if (link->hsync_n != monitor->hsync_n)
        hsync_changes(monitor, link->hsync_n);
    require(monitor, monitor->clock - monitor->line_began <= LONGEST_LINE,
            "timing: no horizontal sync");

    if (link->has_packet) {
        monitor->is_hdmi = true;
        forbid(monitor, hdmi_contents_packet(&monitor->contents, &link->packet,
                                             monitor->clock - monitor->field_began));
    }
    if (link->has_pixel && !monitor->has_pixel)
        row_begins(monitor);
    if (link->has_pixel && !monitor->fault[0])
        take_pixel(monitor);
    if (!link->has_pixel && monitor->has_pixel)
        row_ends(monitor);

    if (link->vsync_n && !monitor->vsync_n)
        vsync_ends(monitor);
    if (link->vsync_n || !monitor->vsync_n)
        return false;
    end_field(monitor);
    if (monitor->second || monitor->fault[0])
        return false;
    bool shown = end_frame(monitor);
    begin_frame(monitor);
    return shown;
}

const struct dvi_frame *dvi_monitor_clock(struct dvi_monitor *monitor, const struct pins *pins)
{
    const struct tmds_receiver *link = &monitor->link;
    if (monitor->fault[0])
        return NULL;
    forbid(monitor,
           tmds_receive(&monitor->link,
                        (const uint16_t[]){pins->tmds_blue, pins->tmds_green, pins->tmds_red}));

    bool ended = false;
    if (monitor->started)
        ended = follow_frame(monitor);
    else if (monitor->vsync_n && monitor->hsync_n && !link->vsync_n && !link->hsync_n)
        begin_frame(monitor);
    // At first it may have to let a field 2 go by.
    require(monitor,
            monitor->clock - monitor->field_began <= DVI_LONGEST_FIELD * (2 - monitor->started),
            "timing: no vertical sync");

    monitor->hsync_n = link->hsync_n;
    monitor->vsync_n = link->vsync_n;
    monitor->has_pixel = link->has_pixel;
    monitor->clock++;
    return ended && !monitor->fault[0] ? &monitor->frame : NULL;
}

struct dvi_monitor *dvi_monitor_open(void)
{
    return calloc(1, sizeof(struct dvi_monitor));
}

void dvi_monitor_close(struct dvi_monitor *monitor)
{
    free(monitor);
}

const char *dvi_monitor_fault(const struct dvi_monitor *monitor)
{
    return monitor->fault[0] ? monitor->fault : NULL;
}
