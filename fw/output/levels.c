#include "output/levels.h"

#include "core/feature.h"
#include "core/hardware.h"
#include "output/register_set.h"

enum { ONE = 4096, WORDS_IN_SET = REGISTER_SET_INDEX(LEVELS_BAND_FAR) + 1, NO_CLIP = 8191 };

// A chroma band has a gain of one at its subcarrier. `peaking` is the gain at 3 MHz of the
// sharpness filter, sin^4(2 pi 3 MHz * 2 / 27 MHz), times what the band leaves of 3 MHz in luma.
struct band {
    bool wide;
    int16_t weights[4], peaking; // s3.12
};

static const struct band no_band = {false, {0}, 3853};
static const struct band band_443 = {false, {-740, 534, -288, 99}, 3551};
static const struct band band_358 = {true, {-669, 564, -388, 155}, 1494};

// 10^(dB / 20) - 1 in s3.12, by the series for e^x - 1.
static int32_t boost_of(int32_t tenths_db)
{
    int32_t x = rounded(tenths_db * 18863, 100); // s1.14: ln(10) / 200 is 188.63 / 16384
    int32_t term = x, sum = x;
    for (int32_t n = 2; n <= 6; n++) {
        term = rounded(term * x, n * 16384);
        sum += term;
    }
    return rounded(sum, 4);
}

// Of two settings in tenths of a per cent: 4096 / 1000000 is 64 / 15625.
static int32_t gain_of(int32_t first, int32_t second)
{
    return rounded(first * second * 64, 15625);
}

void levels_program(enum input_id input, const struct knobs *knobs,
                    const struct channel_plan *channel, bool all)
{
    static uint32_t written[INPUT_COUNT][WORDS_IN_SET];

    const struct standard *colour = channel->colour;
    const struct band *band = &no_band;
    if (colour && !channel->s_video)
        band = colour->subcarrier_step > 0x26000000 ? &band_443 : &band_358; // above 4 MHz

    int32_t luma = gain_of(knobs->gain, knobs->luma);
    // SECAM's saturation is not in the size of its carrier, and is left to the decoder.
    int32_t chroma = colour && colour->secam ? ONE : gain_of(knobs->gain, knobs->chroma);
    int32_t sharpness = rounded(boost_of(knobs->sharpness) * ONE, band->peaking);
    int32_t clip = knobs->clip == SETTING_WORD ? NO_CLIP : LEVEL_OF_MV(knobs->clip);
    bool active = luma != ONE || chroma != ONE || sharpness || clip != NO_CLIP || knobs->setup;

    const uint32_t wanted[WORDS_IN_SET] = {
        [REGISTER_SET_INDEX(LEVELS_CONTROL)] = FIELD_PUT(LEVELS_CONTROL_ACTIVE, active) |
                                               FIELD_PUT(LEVELS_CONTROL_WIDE, band->wide) |
                                               FIELD_PUT(LEVELS_CONTROL_SHARPNESS, sharpness),
        [REGISTER_SET_INDEX(LEVELS_GAIN)] =
            FIELD_PUT(LEVELS_GAIN_LUMA, luma) | FIELD_PUT(LEVELS_GAIN_CHROMA, chroma),
        [REGISTER_SET_INDEX(LEVELS_LIMITS)] =
            FIELD_PUT(LEVELS_LIMITS_CLIP, clip) |
            FIELD_PUT(LEVELS_LIMITS_SETUP, LEVEL_OF_MV(knobs->setup)),
        [REGISTER_SET_INDEX(LEVELS_BAND_NEAR)] =
            FIELD_PUT(LEVELS_BAND_NEAR_FIRST, band->weights[0]) |
            FIELD_PUT(LEVELS_BAND_NEAR_SECOND, band->weights[1]),
        [REGISTER_SET_INDEX(LEVELS_BAND_FAR)] = FIELD_PUT(LEVELS_BAND_FAR_THIRD, band->weights[2]) |
                                                FIELD_PUT(LEVELS_BAND_FAR_FOURTH, band->weights[3]),
    };
    register_set_write(input == INPUT_A ? REG_LEVELS_A_HOLD : REG_LEVELS_B_HOLD, wanted,
                       written[input], WORDS_IN_SET, all);
}
