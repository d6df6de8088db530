// Unweighted noise on a flat line: a low-pass to 5 MHz, and the line's level and tilt taken out.
#include <math.h>

#include "core/feature.h"
#include "line/tone.h"
#include "measure/elements.h"

// From the centre outwards, in 1/1024. A Kaiser-windowed sinc whose noise bandwidth is 5.04 MHz.
static const int16_t taps[] = {404, 307, 102, -50, -70, -9, 33, 22, -7, -15, -3};

enum {
    REACH = COUNT(taps) - 1,
    TAP_ONE = 1024,
    STRIDE = 4, // the power of noise needs no more than a sample of its values
};

void noise_add(struct sums *sums, const int16_t *samples, int count)
{
    int points = (count - 2 * REACH) / STRIDE, half = count / 2;
    int32_t early = mean_level(samples, half), late = mean_level(samples + half, half);
    // The straight line through the means of the two halves, in 1/FINE^2 codes.
    int32_t slope = (late - early) * FINE / half;
    int32_t trend = early * FINE - slope * (half / 2 - REACH);

    const int16_t *centre = samples + REACH;
    for (int i = 0; i < points; i++, centre += STRIDE, trend += slope * STRIDE) {
        int32_t sum = *centre * taps[0];
#pragma GCC unroll 10
        for (int k = 1; k <= REACH; k++)
            sum += (centre[k] + centre[-k]) * taps[k];
        int32_t noise = sum - trend / (FINE * FINE / TAP_ONE);
        sums->noise.energy += (int64_t)noise * noise;
    }
    sums->noise.count += points;
}

// The converter's own rounding is taken off, and is also the least that is reported.
float noise_snr_db(const struct sums *sums, const struct source *source)
{
    const float rounding = 5.0F / 13.5F / 12; // codes squared, within the band
    float power = (float)sums->noise.energy / (float)sums->noise.count / (TAP_ONE * TAP_ONE);
    power = power > 2 * rounding ? power - rounding : rounding;
    float white = (float)source->standard->white * (700.0F / 4096) / level_mv(source, FINE);
    return 10 * log10f(white * white / power);
}
