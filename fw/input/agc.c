// Sets the gain once a field, in one step: to the standard's sync height, unless that would lift
// the brightest luma past 109 %, in which case it brings that to 100 %.
//
// Some home computers have no porches: white runs up to sync. That shows as a grey, progressive
// signal whose sync seems about twice too tall or more, with nothing brighter than its porch.
#include "input/front_end.h"

enum {
    PER_CODE = 60, // the unit of agc.sync and agc.white
    LEAST_LINES = 32,
    TALL_SYNC = 560 * 2048 / 1000 * PER_CODE, // above this, a true white would clip
    WHITE_LIMIT_PCT = 109,
    WHITE_RELEASE_PCT = 107,
};

static uint32_t distance(uint32_t a, uint32_t b)
{
    return a > b ? a - b : b - a;
}

// The gain that makes `measured` into `level`.
static uint32_t gain_for(int level, uint32_t measured)
{
    return measured ? ((uint32_t)level * 4096 * PER_CODE + measured / 2) / measured : UINT32_MAX;
}

void agc_begin(struct front_end *front)
{
    struct agc *agc = &front->agc;
    front_tally(front, SYNC_HEIGHTS, &agc->last_heights);
    agc->sync = FIELD_GET(SYNC_LEVELS_SYNC, front_read(front, SYNC_LEVELS)) * 4;
    agc->white = 0;
    agc->white_porch = agc->sync > TALL_SYNC; // or black would be sliced as field sync
    agc_apply(front);
}

void agc_measure(struct front_end *front)
{
    struct agc *agc = &front->agc;
    struct tally heights = front_tally(front, SYNC_HEIGHTS, &agc->last_heights);
    if (heights.count < LEAST_LINES)
        return;

    // Each height was rounded down. Noise is smoothed, but a real change is followed at once.
    uint32_t sync = heights.sum * 16 / heights.count + 8;
    if (front->status.locked && distance(sync, agc->sync) < agc->sync / 50)
        sync = (3 * agc->sync + sync + 2) / 4;
    agc->sync = sync;

    // White is let go slowly, so that a dark scene does not pump the gain.
    uint32_t white = FIELD_GET(SYNC_LEVELS_WHITE, front_read(front, SYNC_LEVELS)) * 4;
    agc->white = white > agc->white ? white : agc->white - (agc->white - white) / 32;

    bool interlaced = front->status.locked ? front->status.interlaced : front->interval % 2;
    agc->white_porch = !interlaced && front->colour.stage != COLOUR_HELD &&
                       sync > (agc->white_porch ? TALL_SYNC * 7 / 8 : TALL_SYNC) &&
                       agc->white < sync / (agc->white_porch ? 4 : 8);
}

static uint32_t wanted_gain(struct agc *agc, const struct standard *standard)
{
    uint32_t porch = agc->white_porch ? agc->sync / 64 * 45 : 0; // above black, as the clamp has it
    uint32_t gain = gain_for(standard->sync, agc->sync - porch);
    uint32_t white_gain = gain_for(standard->white, agc->white + porch);
    gain = gain < SYNC_GAIN_VALUE ? gain : SYNC_GAIN_VALUE;
    agc->limited = gain * 100 / (agc->limited ? WHITE_RELEASE_PCT : WHITE_LIMIT_PCT) > white_gain;
    return agc->limited ? white_gain : gain;
}

void agc_apply(struct front_end *front)
{
    struct agc *agc = &front->agc;
    uint32_t gain = UNITY_GAIN;
    if (front->agc_on && agc->sync) {
        gain = wanted_gain(agc, front->status.standard);
        if (front->status.locked && distance(gain, agc->gain) <= agc->gain / 1024)
            return;
    }
    if (gain == agc->gain)
        return;
    colour_gain_changed(front, agc->gain, gain);
    agc->gain = gain;
    front_write(front, SYNC_GAIN, gain);
}
