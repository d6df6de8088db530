// Judges whether the back porch carries SECAM, and keeps the oscillator on its bell frequency.
// Frequencies are steps of the oscillator, and those called `off` are counted from nominal.
#include <stdlib.h>

#include "input/front_end.h"

#define STEP_OF_HZ(hz) ((int32_t)((hz) * (0x1p32 / SAMPLE_HZ)))

// The tally's values are in 1/2048 turn over 43 clocks, from a bias.
enum { BIAS = 1280, STEP_OF_SIXTEENTH = (1 << 17) / 43 };
enum {
    MIDDLE = STEP_OF_HZ(4328125), // half-way between the two rest frequencies
    MOST_OFF = STEP_OF_HZ(60000), // PAL's subcarrier is 105 kHz above that
    PERIOD = 1728 << 8,           // u11.8 clocks
};

static int32_t measured_off(const struct front_end *front, const struct bursts *bursts)
{
    int32_t sixteenths = 16 * bursts->slope_sum / bursts->alternating - 16 * BIAS;
    return (int32_t)(front_read(front, SYNC_STEP) - MIDDLE) + sixteenths * STEP_OF_SIXTEENTH;
}

// What it would be if the carrier kept its ratio to the line rate.
static int32_t off_by_line_rate(const struct front_end *front)
{
    int32_t period = (int32_t)front_read(front, SYNC_PERIOD);
    if (period < LEAST_PERIOD << 7)
        return 0;
    return (PERIOD - period) * (MIDDLE >> 16) / period * (1 << 16);
}

bool secam_is_heard(const struct front_end *front, const struct bursts *bursts, int32_t least_pct)
{
    return 100 * bursts->alternating > least_pct * bursts->lines &&
           abs(measured_off(front, bursts) - off_by_line_rate(front)) < MOST_OFF;
}

// The decoder takes its zero from the oscillator. On a tape that runs off speed, French VHS moves
// the carrier with the lines and MESECAM holds it still. The measurement is only allowed to choose
// between those, since the carrier's onset can bias it by some kHz.
uint32_t secam_follow(struct front_end *front, const struct bursts *bursts)
{
    struct colour *colour = &front->colour;
    int32_t off = measured_off(front, bursts), most = off_by_line_rate(front);
    if (colour->stage == COLOUR_SECAM)
        off = colour->secam_off + (off - colour->secam_off) / 4;
    colour->secam_off = off;
    off = (off < 0) != (most < 0) ? 0 : abs(off) < abs(most) ? off : most;
    return standards[STANDARD_SECAM].subcarrier_step + (uint32_t)off;
}
