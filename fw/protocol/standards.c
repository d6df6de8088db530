#include "protocol/standards.h"

#include <string.h>

#define SCAN_625 .lines = 625, .rows = 576, .line_clocks = 1728, .first_pixel = 264
#define SCAN_525 .lines = 525, .rows = 480, .line_clocks = 1716, .first_pixel = 244

#define SUBCARRIER(turns, clocks)                                                                  \
    .subcarrier_turns = (turns), .subcarrier_clocks = (clocks),                                    \
    .subcarrier_step = (uint32_t)((((uint64_t)(turns) << 32) + (clocks) / 2) / (clocks))
#define SUBCARRIER_443 SUBCARRIER(709379, 4320000)
#define SUBCARRIER_358 SUBCARRIER(35, 264)

// 140 IRE are one volt.
#define IRE(ire) ((int16_t)((ire)*4096 / 98.0 + 0.5))
#define LEVELS_MV .sync = LEVEL_OF_MV(300), .white = LEVEL_OF_MV(700), .burst = LEVEL_OF_MV(300)
#define LEVELS_IRE(set_up, burst_ire)                                                              \
    .sync = IRE(40), .black = IRE(set_up), .white = IRE(100), .burst = IRE(burst_ire)

#define BURST_US(start, end)                                                                       \
    .burst_start = (uint16_t)((start)*27 + 0.5), .burst_end = (uint16_t)((end)*27 + 0.5)

const struct standard standards[STANDARD_COUNT] = {
    [STANDARD_PAL] = {"pal", SCAN_625, .pal = true, .colour_frames = 4, SUBCARRIER_443, LEVELS_MV,
                      BURST_US(5.6, 7.85)},
    [STANDARD_NTSC] = {"ntsc", SCAN_525, .colour_frames = 2, SUBCARRIER_358, LEVELS_IRE(7.5, 40),
                       BURST_US(5.3, 7.81)},
    [STANDARD_NTSC_J] = {"ntsc-j", SCAN_525, .colour_frames = 2, SUBCARRIER_358, LEVELS_IRE(0, 40),
                         BURST_US(5.3, 7.81)},
    [STANDARD_PAL_M] = {"pal-m", SCAN_525, .pal = true, .colour_frames = 4, SUBCARRIER(303, 2288),
                        LEVELS_IRE(7.5, 300.0 / 7), BURST_US(5.8, 8.32)},
    [STANDARD_PAL_N] = {"pal-n", SCAN_625, .pal = true, .colour_frames = 4,
                        SUBCARRIER(21227, 160000), LEVELS_MV, BURST_US(5.6, 8.11)},
    [STANDARD_PAL_60] = {"pal-60", SCAN_525, .pal = true, SUBCARRIER_443, LEVELS_MV,
                         BURST_US(5.6, 7.85)},
    [STANDARD_NTSC_443] = {"ntsc-443", SCAN_525, SUBCARRIER_443, LEVELS_IRE(7.5, 40),
                           BURST_US(5.6, 7.85)},
    // The subcarrier is the middle of the bell. The burst is PAL's, as a scale for U and V.
    [STANDARD_SECAM] = {"secam", SCAN_625, .secam = true, SUBCARRIER(2143, 13500), LEVELS_MV,
                        BURST_US(5.6, 7.85)},
};

const struct standard *standard_find(const char *name)
{
    for (size_t i = 0; i < STANDARD_COUNT; i++)
        if (strcmp(standards[i].name, name) == 0)
            return &standards[i];
    return NULL;
}
