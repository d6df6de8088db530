// The full-screen patterns of `show`, in the standard that is on show. The CPU draws the top row,
// the picture engine copies it downwards, and the CPU adds the grid's horizontal lines: a step for
// each poll.
#include "core/feature.h"
#include "core/hardware.h"
#include "pattern/rows.h"
#include "route/route.h"
#include "store/buffers.h"
#include "store/jobs.h"
#include "store/screen.h"

enum { NO_COLOUR = 128 << 8 }; // beside a pixel's luma

static enum { FINISHED, TOP_ROW, COPYING, FINISHING } phase;
static struct picture canvas; // its buffer is held
static uint32_t generation, copy_job;
static int rules; // horizontal lines that are still to be drawn

static void draw_top_row(int pattern)
{
    uint16_t *pixels = (uint16_t *)sdram_pointer(canvas.address);
    for (int x = 0; x < NATIVE_WIDTH; x++)
        pixels[x] = (uint16_t)(pattern_luma(pattern, canvas.standard, x) | NO_COLOUR);
}

// Two rows thick, so that it is in both fields and does not flicker.
static void draw_rule(int y)
{
    uint32_t *pairs = (uint32_t *)sdram_pointer(canvas.address + (uint32_t)y * canvas.stride);
    uint32_t *above = pairs - canvas.stride / sizeof *pairs;
    for (int x = 0; x < NATIVE_WIDTH / 2; x++)
        above[x] = pairs[x] = (PATTERN_WHITE | NO_COLOUR) * 0x10001U;
}

static void drop_canvas(void)
{
    buffer_release(canvas.address);
    canvas.address = NO_BUFFER;
    phase = FINISHED;
}

static void poll(void)
{
    const struct plan *plan = route_plan();
    int pattern = plan->show.what;
    if (plan->show.generation != generation || plan->standard != canvas.standard) {
        drop_canvas();
        generation = plan->show.generation;
        canvas = picture_native(NO_BUFFER, PICTURE_COLOUR, plan->standard);
        rules = pattern == SHOW_GRID ? GRID_CELLS_DOWN - 1 : 0;
        phase = pattern >= SHOW_RAMP ? TOP_ROW : FINISHED;
    }

    if (phase == TOP_ROW && (canvas.address = buffer_take()) != NO_BUFFER) {
        draw_top_row(pattern);
        phase = COPYING;
    }
    if (phase == COPYING) {
        struct picture top_row = canvas;
        top_row.stride = 0;
        if ((copy_job = job_start_convert(&top_row, &canvas)) != NO_JOB)
            phase = FINISHING;
    }
    if (phase != FINISHING || !job_has_ended(copy_job))
        return;

    if (rules) {
        draw_rule(rules-- * canvas.height / GRID_CELLS_DOWN);
    } else {
        screen_put(&canvas);
        drop_canvas();
    }
}

FEATURE(pattern) = {.stage = STAGE_TOOLS, .poll = poll};
