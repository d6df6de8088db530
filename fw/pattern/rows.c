#include "pattern/rows.h"

#include "line/tone.h"
#include "measure/test_lines.h"
#include "route/wishes.h"

enum { BLACK = 16, GREY = 126, WHITE = PATTERN_WHITE };
enum { SWING = 66 }; // a wave spans 60 % of black to white
enum { PIXEL_KHZ = 13500 };

static int wave(uint32_t phase)
{
    return GREY + (tone_sine(phase) * SWING + TONE_ONE * SWING + TONE_ONE / 2) / TONE_ONE - SWING;
}

// Seven parts: the two peaks of the waves as flat levels, then a packet of each frequency. A packet
// is as many whole cycles as fit in 6 us, so that it has no mean.
static int multiburst(const struct standard *standard, int x)
{
    enum { PART = NATIVE_WIDTH / 7 - 2, MARGIN = 20, PACKET_US = 6 };
    int part = (x + PART - MARGIN) / PART - 1, place = x - MARGIN - part * PART;
    if (part < 0 || part > 6)
        return GREY;
    if (part == 0)
        return place < PART * 2 / 5 ? GREY + SWING : place < PART * 4 / 5 ? GREY - SWING : GREY;
    int khz = test_system(standard)->packet_khz[part - 1], cycles = khz * PACKET_US / 1000;
    return place * khz < cycles * PIXEL_KHZ
               ? wave((uint32_t)(place * khz) * (UINT32_MAX / PIXEL_KHZ))
               : GREY;
}

// Strips 2 % below and 2 % above black, to set a monitor's brightness, then steps up to white.
static int pluge(int x)
{
    static const uint8_t strips[] = {BLACK, BLACK, BLACK - 4, BLACK, BLACK + 4, BLACK, BLACK,
                                     71,    GREY,  180,       WHITE, BLACK,     BLACK};
    return strips[x / (NATIVE_WIDTH / 12)];
}

// Upright lines three pixels wide, with one in the middle of the picture.
static int grid(int x)
{
    enum { PITCH = 704 / GRID_CELLS_ACROSS, FIRST = NATIVE_WIDTH / 2 % PITCH - 1 };
    return (x + PITCH - FIRST) % PITCH < 3 ? WHITE : BLACK;
}

// A step from one pixel to the next would ring on the composite output.
static int softened(int (*luma)(int x), int x)
{
    return (luma(x - 1) + 2 * luma(x) + luma(x + 1) + 2) / 4;
}

int pattern_luma(int pattern, const struct standard *standard, int x)
{
    enum { LAST = NATIVE_WIDTH - 1, PIXELS_A_MHZ = 120 };
    switch (pattern) {
    case SHOW_RAMP:
        return BLACK + ((WHITE - BLACK) * x + LAST / 2) / LAST;
    case SHOW_MULTIBURST:
        return multiburst(standard, x);
    case SHOW_SWEEP: // the phase is the integral of a frequency that rises with x
        return wave((uint32_t)(x * x) * (UINT32_MAX / (2 * PIXELS_A_MHZ * PIXEL_KHZ / 1000)));
    case SHOW_PLUGE:
        return softened(pluge, x);
    case SHOW_GRID:
        return softened(grid, x);
    default:
        return WHITE;
    }
}
