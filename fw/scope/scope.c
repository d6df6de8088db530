// `show waveform` and `show vectors`. Each picture is drawn off the screen, one small step for
// each poll, and then takes the place of the one that is on.
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "core/feature.h"
#include "core/hardware.h"
#include "core/wait.h"
#include "route/route.h"
#include "scope/display.h"
#include "scope/draw.h"
#include "store/buffers.h"
#include "store/jobs.h"
#include "store/screen.h"

enum phase { BEGIN, CLEARING, GRATICULE, RECORDING, BEAM, CAPTION };

enum { CAPTION_X = 100, CAPTION_Y = 28, FOOTER_RISE = 34, PATIENCE_MS = 100 };

struct scope_view scope_view;

// The picture that is being drawn.
static struct {
    enum phase phase;
    int step, show;
    uint32_t claims, start_ms, clearing;
    struct scope_view view;
    struct face face; // its canvas's buffer is held
    int field;        // of all lines, each picture has one field, which is 0 or 1
    struct overlay_count overlay;
    const char *trouble; // why it has no trace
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
    buffer_release(job.face.canvas.address);
    job.face.canvas.address = NO_BUFFER;
    enter(BEGIN);
}

// It waits for the readers to leave the last picture but one, so that two buffers are enough.
static void begin(const struct display *display, const struct standard *standard)
{
    if (buffer_is_on_screen(replaced) || !job_can_start())
        return;
    struct face *face = &job.face;
    face->canvas = picture_native(buffer_take(), PICTURE_COLOUR, standard);
    job.clearing = face->canvas.address == NO_BUFFER ? NO_JOB : job_start_black(&face->canvas);
    if (job.clearing == NO_JOB) {
        drop_canvas();
        return;
    }
    display->lay_out(face);
    face->phosphor.pitch = 2;
    face->phosphor.stride = face->phosphor.twin = face->canvas.stride;
    face->phosphor.corner =
        sdram_pointer(face->canvas.address) + face->top * face->canvas.stride + 2 * face->left;

    struct source source;
    line_source(&source);
    job.trace.source = source;
    job.trace.line = line_number();
    job.overlay = (struct overlay_count){0};
    if (!source.ready)
        job.trouble = "NO SIGNAL";
    else if (job.view.lines == SCOPE_ALL_LINES ? overlay_start(&job.trace, &source, 1U << job.field)
                                               : trace_start(&job.trace, &source, line_number()))
        job.trouble = NULL;
    else
        job.trouble = "NO SUCH LINE";
    job.start_ms = time_ms();
    enter(CLEARING);
}

// One line goes on to the beam's steps. Each of all lines is drawn here, as it comes.
static void take_recording(bool vectors)
{
    if (!job.trouble && !recorder_has_window()) {
        if (time_ms() - job.start_ms < PATIENCE_MS)
            return;
        job.trouble = "NO SIGNAL";
    }
    if (!job.trouble && trace_read(&job.trace, vectors ? SCOPE_FLAT : job.view.filter))
        job.trouble = "NO SIGNAL";
    if (job.trouble) {
        enter(CAPTION);
    } else if (job.view.lines == SCOPE_ALL_LINES) {
        job.start_ms = time_ms();
        if (overlay_draw(&job.trace, &job.face.phosphor, vectors, &job.overlay))
            return;
        job.trouble = job.overlay.drawn ? NULL : "NO BURST";
        job.trace.clipped = job.overlay.clipped;
        job.field = !job.field;
        enter(CAPTION);
    } else {
        job.trouble = vectors && !trace_find_burst(&job.trace) ? "NO BURST" : NULL;
        enter(job.trouble ? CAPTION : BEAM);
    }
}

static void draw_caption(void)
{
    static const char *const filters[] = {"", "LUMA", "CHROMA"};
    const struct picture *canvas = &job.face.canvas;
    const char *remark = job.trouble ? job.trouble : job.trace.clipped ? "CLIPPED" : "";
    char text[56];
    int used =
        snprintf(text, sizeof text, job.view.lines == SCOPE_ALL_LINES ? "ALL LINES" : "LINE %d",
                 job.trace.line);
    snprintf(text + used, sizeof text - (size_t)used, "  %s %s  %s",
             job.trace.source.standard->name, job.trace.source.is_output ? "OUTPUT" : "INPUT",
             remark);
    for (char *letter = text; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    draw_text(canvas, CAPTION_X, CAPTION_Y, text, INK_TEXT);

    const char *filter = filters[job.show == SHOW_WAVEFORM ? job.view.filter : SCOPE_FLAT];
    snprintf(text, sizeof text, "GAIN %d  %s", (int)job.view.gain, filter);
    draw_text(canvas, CAPTION_X, canvas->height - FOOTER_RISE, job.view.gain == 100 ? filter : text,
              INK_TEXT);
}

static void finish(void)
{
    draw_caption();
    screen_put(&job.face.canvas);
    replaced = on_screen;
    on_screen = job.face.canvas.address;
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
    if (job.face.canvas.standard != plan->standard || recorder_claims() != job.claims ||
        memcmp(&job.view, &scope_view, sizeof job.view) != 0) {
        job.view = scope_view;
        job.claims = recorder_claims();
        drop_canvas();
    }
    if (recorder_is_claimed())
        return;

    const struct display *display = show == SHOW_WAVEFORM ? &waveform_display : &vector_display;
    switch (job.phase) {
    case BEGIN:
        begin(display, plan->standard);
        break;
    case CLEARING:
        if (job_has_ended(job.clearing))
            enter(GRATICULE);
        break;
    case GRATICULE:
        if (!display->graticule(&job.face, job.trace.source.standard, job.step++))
            enter(RECORDING);
        break;
    case RECORDING:
        take_recording(show == SHOW_VECTORS);
        break;
    case BEAM:
        if (!display->beam(&job.face, &job.trace, job.step++))
            enter(CAPTION);
        break;
    case CAPTION:
        finish();
        break;
    }
}

static const struct setting settings[] = {
    {"scope.lines", "The scopes show the selected line, or every picture line", &scope_view.lines,
     .initial = SCOPE_ONE_LINE, .words = WORDS("one", "all")},
    {"scope.filter", "The part of the signal that the waveform shows", &scope_view.filter,
     .initial = SCOPE_FLAT, .words = WORDS("flat", "luma", "chroma")},
    {"scope.gain", "Enlarges the waveform and vectors", &scope_view.gain, .initial = 100,
     .unit = "%", .min = 25, .max = 500},
    {0},
};

FEATURE(scope) = {.stage = STAGE_TOOLS, .settings = settings, .poll = poll};
