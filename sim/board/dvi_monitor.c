#include "board/dvi_monitor.h"

#include <stdio.h>
#include <stdlib.h>

enum { LANES = 3, BLUE = 2, MODES = 2 };
enum { HSYNC_HIGH = 1, VSYNC_HIGH = 2, DATA = 4 }; // what a symbol is
enum { WORST_IMBALANCE = 8 };                      // that the encoding allows, in bits

// Each axis counts from the start of its sync.
struct axis {
    int sync, back, active, front;
};

static const struct mode {
    struct axis h, v;
} modes[MODES] = {
    {{64, 68, 720, 12}, {5, 39, 576, 5}},
    {{62, 60, 720, 16}, {6, 30, 480, 9}},
};

struct dvi_monitor {
    int last_kind;
    bool started;
    int clock, pixels;    // since the vertical sync began
    bool possible[MODES]; // this frame has kept to the mode so far
    int imbalance[LANES];
    struct dvi_frame frame;
    char fault[96];
};

static void require(struct dvi_monitor *monitor, bool kept, const char *rule)
{
    if (!kept && !monitor->fault[0])
        snprintf(monitor->fault, sizeof monitor->fault, "%s, %d clocks into a frame", rule,
                 monitor->clock);
}

static int kind_of(uint16_t symbol)
{
    static const uint16_t controls[] = {0x354, 0x0ab, 0x154, 0x2ab};
    int kind = 0;
    while (kind < DATA && controls[kind] != symbol)
        kind++;
    return kind;
}

static uint8_t decode(uint16_t symbol)
{
    unsigned bits = symbol & 0x200 ? ~symbol : symbol;
    return (uint8_t)(bits ^ bits << 1 ^ (symbol & 0x100 ? 0x00 : 0xfe));
}

static int total(const struct axis *axis)
{
    return axis->sync + axis->back + axis->active + axis->front;
}

static bool is_active(const struct axis *axis, int at)
{
    return at >= axis->sync + axis->back && at < total(axis) - axis->front;
}

static int kind_expected(const struct mode *mode, int clock)
{
    int h = clock % total(&mode->h), v = clock / total(&mode->h) % total(&mode->v);
    if (is_active(&mode->h, h) && is_active(&mode->v, v))
        return DATA;
    return (h < mode->h.sync ? 0 : HSYNC_HIGH) | (v < mode->v.sync ? 0 : VSYNC_HIGH);
}

// Returns whether a whole frame lies before this vertical sync.
static bool begin_frame(struct dvi_monitor *monitor)
{
    bool whole = false;
    for (int i = 0; i < MODES; i++) {
        whole |= monitor->possible[i] && monitor->clock == total(&modes[i].h) * total(&modes[i].v);
        monitor->possible[i] = true;
    }
    require(monitor, whole || !monitor->started, "timing: an early vertical sync");
    monitor->frame.rows = monitor->pixels / DVI_WIDTH;
    monitor->started = true;
    monitor->clock = monitor->pixels = 0;
    return whole;
}

static void check_timing(struct dvi_monitor *monitor, int kind)
{
    bool any = false;
    for (int i = 0; i < MODES; i++) {
        monitor->possible[i] =
            monitor->possible[i] && kind == kind_expected(&modes[i], monitor->clock);
        any |= monitor->possible[i];
    }
    require(monitor, any, "timing: sync or picture out of place");
}

static void take_pixel(struct dvi_monitor *monitor, const uint16_t symbols[LANES])
{
    int row = monitor->pixels / DVI_WIDTH, x = monitor->pixels++ % DVI_WIDTH;
    for (int lane = 0; lane < LANES; lane++) {
        int *imbalance = &monitor->imbalance[lane];
        *imbalance = (x ? *imbalance : 0) + 2 * __builtin_popcount(symbols[lane]) - 10;
        require(monitor, abs(*imbalance) <= WORST_IMBALANCE, "DC balance: a lane has drifted");
        require(monitor, kind_of(symbols[lane]) == DATA, "lanes: a control symbol in the picture");
        monitor->frame.rgb[row][x][lane] = decode(symbols[lane]);
    }
}

const struct dvi_frame *dvi_monitor_clock(struct dvi_monitor *monitor, const struct pins *pins)
{
    const uint16_t symbols[LANES] = {pins->tmds_red, pins->tmds_green, pins->tmds_blue};
    int kind = kind_of(symbols[BLUE]);
    bool ended = false;

    if (monitor->fault[0])
        return NULL;
    if (monitor->last_kind & VSYNC_HIGH && !(kind & (VSYNC_HIGH | DATA)))
        ended = begin_frame(monitor);
    monitor->last_kind = kind;

    if (!monitor->started) {
        require(monitor, monitor->clock <= DVI_LONGEST_FRAME, "timing: no vertical sync");
    } else {
        check_timing(monitor, kind);
        if (kind != DATA)
            require(monitor, kind_of(symbols[0]) == 0 && kind_of(symbols[1]) == 0,
                    "lanes: red or green is not blank in the blanking");
        else if (!monitor->fault[0])
            take_pixel(monitor, symbols);
    }
    monitor->clock++;
    return ended ? &monitor->frame : NULL;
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
