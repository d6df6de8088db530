// Noise on a flat line: a low-pass to 5 MHz, and the line's level and tilt taken out.
//
// The weighting network of ITU-R BT.1439 is a lag of 299 ns, beside a path that passes 1/5.5 of all
// frequencies. The lag is a running mean here, which itself passes a part of that.
#include <math.h>

#include "core/feature.h"
#include "measure/elements.h"

// From the centre outwards, in 1/1024. A Kaiser-windowed sinc whose noise bandwidth is 5.04 MHz.
static const int16_t taps[] = {404, 307, 102, -50, -70, -9, 33, 22, -7, -15, -3};

enum {
    REACH = COUNT(taps) - 1,
    TAP_ONE = 1024,
    STRIDE = 4, // the power of noise needs no more than a sample of its values
    LAG = 15,   // 128ths of the way by which the running mean follows each sample
    BYPASS = 9, // 64ths
};

void noise_add(struct sums *sums, const int16_t *samples, int count)
{
    int points = (count - 2 * REACH) / STRIDE, half = count / 2;
    int32_t early = mean_level(samples, half), late = mean_level(samples + half, half);
    // The straight line through the means of the two halves, in 1/FINE^2 codes.
    int32_t slope = (late - early) * FINE / half;
    int32_t trend = early * FINE - slope * (half / 2 - REACH);

    const int16_t *centre = samples + REACH;
    int32_t lagged = 0;
    for (int i = 0; i < points; i++, centre += STRIDE, trend += slope * STRIDE) {
        int32_t sum = *centre * taps[0];
#pragma GCC unroll 10
        for (int k = 1; k <= REACH; k++)
            sum += (centre[k] + centre[-k]) * taps[k];
        int32_t level = trend / (FINE * FINE / TAP_ONE), noise = sum - level;
#pragma GCC unroll 4
        for (int k = 1 - STRIDE; k <= 0; k++)
            lagged += (centre[k] * TAP_ONE - level - lagged) * LAG >> 7;
        int32_t weighted = lagged + ((noise - lagged) * BYPASS >> 6);
        sums->noise.energy += (int64_t)noise * noise;
        sums->noise.weighted += (int64_t)weighted * weighted;
    }
    sums->noise.count += points;
}

// The converter's own rounding is taken off, and is also the least that is reported.
float noise_snr_db(const struct sums *sums, const struct source *source, bool weighted)
{
    // In codes squared: what lies within the band, or passes the weighting.
    float rounding = weighted ? 0.96F / 13.5F / 12 : 5.0F / 13.5F / 12;
    int64_t energy = weighted ? sums->noise.weighted : sums->noise.energy;
    float power = (float)energy / (float)sums->noise.count / (TAP_ONE * TAP_ONE);
    power = power > 2 * rounding ? power - rounding : rounding;
    float white = (float)source->standard->white * (700.0F / 4096) / level_mv(source, FINE);
    return 10 * log10f(white * white / power);
}
