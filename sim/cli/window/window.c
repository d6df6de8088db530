#include "cli/window/window.h"

#include <poll.h>
#include <string.h>

#include "board/dvi_monitor.h"
#include "cli/interrupt.h"
#include "cli/window/display.h"

enum { LOOK_CLOCKS = 4096, IDLE_MS = 20 };

// Long enough after a key for its capture, if it makes one, to reach the monitor.
enum { AFTER_KEY_CLOCKS = 180 * BOARD_MS };

static struct {
    struct backporch *backporch;
    struct probe probe;
    struct dvi_monitor *monitor;
    const char *pressed;
    uint64_t runs_until; // because of a key
    bool at_prompt, runs_free;
} window;

static void show_frame(const struct dvi_frame *frame)
{
    cairo_surface_t *picture =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, DVI_WIDTH, frame->rows);
    uint32_t *pixel = (uint32_t *)cairo_image_surface_get_data(picture); // rows have no padding
    for (int y = 0; pixel && y < frame->rows; y++) {
        for (int x = 0; x < DVI_WIDTH; x++) {
            const uint8_t *rgb = frame->rgb[y][x];
            *pixel++ = (uint32_t)rgb[0] << 16 | (uint32_t)rgb[1] << 8 | rgb[2];
        }
    }
    cairo_surface_mark_dirty(picture);

    struct face *face = display_begin_change();
    cairo_surface_destroy(face->picture);
    face->picture = picture;
    display_end_change();
}

static bool wants_time(void)
{
    return window.runs_free || board_clocks(window.backporch->board) < window.runs_until;
}

static void show_panel(void)
{
    struct board *board = window.backporch->board;
    const struct pins *pins = board_pins(board);
    struct face *face = display_begin_change();
    panel_segments(board_panel(board), face->segments);
    face->leds = pins->leds;
    face->left_dark = pins->shutter_left != pins->shutter_common;
    face->right_dark = pins->shutter_right != pins->shutter_common;
    face->seconds = (double)board_clocks(board) / BOARD_HZ;
    face->pressed = window.pressed;
    face->pace = window.runs_free                    ? PACE_FREE
                 : window.at_prompt && !wants_time() ? PACE_STILL
                                                     : PACE_RUNNING;
    display_end_change();
}

// One finger presses them all, so a key waits for the one before. Returns whether there was one.
static bool take_key(void)
{
    struct board *board = window.backporch->board;
    if (panel_busy(board_panel(board)))
        return false;
    const char *key = window.pressed = display_take_key();
    if (key && strcmp(key, FACE_RUN) == 0) {
        window.runs_free = window.at_prompt && !window.runs_free;
        window.runs_until = 0;
    } else if (key) {
        panel_press(board_panel(board), key);
        window.runs_until = board_clocks(board) + AFTER_KEY_CLOCKS;
    }
    return key != NULL;
}

static void watch_pins(void *context, const struct pins *pins, uint64_t clock)
{
    (void)context;
    const struct dvi_frame *frame = window.monitor ? dvi_monitor_clock(window.monitor, pins) : NULL;
    if (frame)
        show_frame(frame);
    if (clock % LOOK_CLOCKS)
        return;

    // As a real one does, the monitor tries again when the signal has broken, as for a new mode.
    if (!window.monitor || dvi_monitor_fault(window.monitor)) {
        dvi_monitor_close(window.monitor);
        window.monitor = dvi_monitor_open();
    }
    take_key();
    show_panel();
}

bool window_await(int descriptor)
{
    struct link *link = &window.backporch->link;
    struct pollfd typed = {.fd = descriptor, .events = POLLIN};
    bool changed = true, ready = false;
    window.at_prompt = true;
    while (!ready && !interrupt_pending() && !display_is_dismissed()) {
        if (changed)
            show_panel();
        bool runs = wants_time() && !link_fault(link);
        ready = poll(&typed, 1, runs ? 0 : IDLE_MS) > 0;
        changed = take_key() || runs;
        if (runs && !ready)
            firmware_idle(link, BOARD_MS);
    }
    window.at_prompt = false;
    return ready;
}

const char *window_open(void)
{
    return display_open();
}

void window_watch(struct backporch *backporch)
{
    window.backporch = backporch;
    window.probe = (struct probe){.clock = watch_pins};
    board_attach(backporch->board, &window.probe);
}

void window_close(void)
{
    display_close();
    dvi_monitor_close(window.monitor);
}

bool window_is_dismissed(void)
{
    return display_is_dismissed();
}
