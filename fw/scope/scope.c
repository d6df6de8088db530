// `show waveform` and `show vectors`. Each picture is drawn off the screen, one small step for
// each poll, and then changes places with the one that is on.
#include <ctype.h>
#include <stdio.h>

#include "core/feature.h"
#include "core/hardware.h"
#include "core/wait.h"
#include "engine/engine.h"
#include "line/recorder.h"
#include "scope/display.h"
#include "scope/draw.h"
#include "store/show.h"

enum phase { BEGIN, CLEARING, GRATICULE, RECORDING, BEAM, CAPTION };

enum { CAPTION_X = 100, CAPTION_Y = 28, PATIENCE_MS = 100 };

// The picture in hand.
static struct {
    enum phase phase;
    int step, show;
    uint32_t epoch, claims, start_ms;
    const struct picture *canvas;
    const char *trouble; // why it has no trace
    struct trace trace;
} job;

static void enter(enum phase phase)
{
    job.phase = phase;
    job.step = 0;
}

static void begin(void)
{
    job.canvas = show_canvas();
    uint32_t state = interrupts_off();
    bool started = job.canvas && engine_black(job.canvas);
    interrupts_restore(state);
    if (!started)
        return;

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
    draw_text(job.canvas, CAPTION_X, CAPTION_Y, text, INK_TEXT);
}

static void poll(void)
{
    int show = show_current();
    if (show != job.show || show_canvas_epoch() != job.epoch || recorder_claims() != job.claims) {
        job.show = show;
        job.epoch = show_canvas_epoch();
        job.claims = recorder_claims();
        enter(BEGIN);
    }
    if ((show != SHOW_WAVEFORM && show != SHOW_VECTORS) || recorder_is_claimed())
        return;

    const struct display *display = show == SHOW_WAVEFORM ? &waveform_display : &vector_display;
    switch (job.phase) {
    case BEGIN:
        begin();
        break;
    case CLEARING:
        if (!engine_busy())
            enter(GRATICULE);
        break;
    case GRATICULE:
        if (!display->graticule(job.canvas, job.trace.source.standard, job.step++))
            enter(RECORDING);
        break;
    case RECORDING:
        take_recording(display);
        break;
    case BEAM:
        if (!display->beam(job.canvas, &job.trace, job.step++))
            enter(CAPTION);
        break;
    case CAPTION:
        draw_caption();
        show_canvas_done();
        enter(BEGIN);
        break;
    }
}

FEATURE(scope) = {.stage = STAGE_TOOLS, .poll = poll};
