// `show waveform` and `show vectors`. Each picture is drawn off the screen, one small step for
// each poll, and then takes the place of the one that is on.
#include <ctype.h>
#include <stdio.h>

#include "core/feature.h"
#include "core/hardware.h"
#include "core/wait.h"
#include "line/recorder.h"
#include "route/route.h"
#include "scope/display.h"
#include "scope/draw.h"
#include "store/buffers.h"
#include "store/jobs.h"
#include "store/screen.h"

enum phase { BEGIN, CLEARING, GRATICULE, RECORDING, BEAM, CAPTION };

enum { CAPTION_X = 100, CAPTION_Y = 28, PATIENCE_MS = 100 };

// The picture in hand.
static struct {
    enum phase phase;
    int step, show;
    uint32_t claims, start_ms, clearing;
    struct picture canvas; // its buffer is held
    const char *trouble;   // why it has no trace
    struct trace trace;
} job;

// The buffers of the last two pictures. These are only compared, so they are not held.
static uint32_t on_screen, replaced;

static void enter(enum phase phase)
{
    job.phase = phase;
    job.step = 0;
}

static void drop_canvas(void)
{
    buffer_release(job.canvas.address);
    job.canvas.address = NO_BUFFER;
    enter(BEGIN);
}

// It waits for the readers to leave the last picture but one, so that two buffers are enough.
static void begin(const struct standard *standard)
{
    if (buffer_is_on_screen(replaced) || !job_can_start())
        return;
    job.canvas = picture_native(buffer_take(), PICTURE_COLOUR, standard);
    job.clearing = job.canvas.address == NO_BUFFER ? NO_JOB : job_start_black(&job.canvas);
    if (job.clearing == NO_JOB) {
        drop_canvas();
        return;
    }

    struct source source;
    line_source(&source);
    job.trace.source = source;
    job.trace.line = line_number();
    job.trouble = !source.ready                       ? "NO SIGNAL"
                  : !trace_start(&job.trace, &source) ? "NO SUCH LINE"
                                                      : NULL;
    job.start_ms = time_ms();
    enter(CLEARING);
}

static void take_recording(const struct display *display)
{
    if (!job.trouble && !recorder_has_window()) {
        if (time_ms() - job.start_ms < PATIENCE_MS)
            return;
        job.trouble = "NO SIGNAL";
    }
    if (!job.trouble && trace_read(&job.trace))
        job.trouble = "NO SIGNAL";
    if (!job.trouble && display->needs_burst && !trace_find_burst(&job.trace))
        job.trouble = "NO BURST";
    enter(job.trouble ? CAPTION : BEAM);
}

static void draw_caption(void)
{
    const char *remark = job.trouble ? job.trouble : job.trace.clipped ? "CLIPPED" : "";
    char text[56];
    snprintf(text, sizeof text, "LINE %d  %s %s  %s", job.trace.line,
             job.trace.source.standard->name, job.trace.source.is_output ? "OUTPUT" : "INPUT",
             remark);
    for (char *letter = text; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    draw_text(&job.canvas, CAPTION_X, CAPTION_Y, text, INK_TEXT);
}

static void finish(void)
{
    draw_caption();
    screen_put(&job.canvas);
    replaced = on_screen;
    on_screen = job.canvas.address;
    drop_canvas();
}

static void poll(void)
{
    const struct plan *plan = route_plan();
    int show = plan->show.what;
    if (show != job.show) {
        job.show = show;
        on_screen = replaced = NO_BUFFER;
        drop_canvas();
    }
    if (show != SHOW_WAVEFORM && show != SHOW_VECTORS)
        return;
    if (job.canvas.standard != plan->standard || recorder_claims() != job.claims) {
        job.claims = recorder_claims();
        drop_canvas();
    }
    if (recorder_is_claimed())
        return;

    const struct display *display = show == SHOW_WAVEFORM ? &waveform_display : &vector_display;
    switch (job.phase) {
    case BEGIN:
        begin(plan->standard);
        break;
    case CLEARING:
        if (job_has_ended(job.clearing))
            enter(GRATICULE);
        break;
    case GRATICULE:
        if (!display->graticule(&job.canvas, job.trace.source.standard, job.step++))
            enter(RECORDING);
        break;
    case RECORDING:
        take_recording(display);
        break;
    case BEAM:
        if (!display->beam(&job.canvas, &job.trace, job.step++))
            enter(CAPTION);
        break;
    case CAPTION:
        finish();
        break;
    }
}

FEATURE(scope) = {.stage = STAGE_TOOLS, .poll = poll};
