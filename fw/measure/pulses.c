// The 2T pulse, and the modulated 20T or 12.5T pulse. One that is not there adds nothing.
#include <math.h>

#include "line/recorder.h"
#include "line/tone.h"
#include "measure/elements.h"

enum { SEARCH = US(0.6), TAPS = 6, TAP_ONE = 1 << 14 };

// Lagrange's weights for the samples at -2 to 3, to read between 0 and 1. `part` is in 1/FINE.
static void interpolator(int32_t part, int32_t taps[TAPS])
{
    static const int8_t divisors[TAPS] = {-120, 24, -12, 12, -24, 120};
    int32_t rest = TAP_ONE;
    for (int i = 0; i < TAPS; i++) {
        int64_t product = 1;
        for (int k = 0; k < TAPS; k++)
            product *= k == i ? 1 : part - (k - 2) * FINE;
        taps[i] = (int32_t)(product >> 26) / divisors[i]; // FINE^5 / TAP_ONE is 2^26
        rest -= taps[i];
    }
    taps[2] += rest; // so that a level passes exactly
}

// The response is resampled about its peak, so that frames add up however they fell on the clock.
void pulse_add(struct sums *sums, const int16_t *near_peak, int reach, int32_t base, int32_t bar)
{
    const int16_t *peak = near_peak;
    for (int i = -SEARCH; i <= SEARCH; i++)
        if (near_peak[i] > *peak)
            peak = near_peak + i;
    int32_t bend = 2 * peak[0] - peak[-1] - peak[1];
    if (*peak * FINE - base < bar / 8 || peak[-1] > *peak || peak[1] > *peak)
        return;

    int32_t part = bend ? (peak[1] - peak[-1]) * FINE / (2 * bend) : 0; // the parabola's vertex
    if (part < 0) {
        part += FINE;
        peak--;
    }
    int32_t taps[TAPS];
    interpolator(part, taps);
    sums->pulse.count++;
    for (int i = -reach; i <= reach; i++) {
        int32_t sum = 0;
        for (int k = 0; k < TAPS; k++)
            sum += peak[i + k - 2] * taps[k];
        sums->pulse.response[RESPONSE_REACH + i] += sum / (TAP_ONE / FINE) - base;
    }
}

// The luminance part's area and centre are the samples' sum and first moment, in which the
// subcarrier cancels. The chrominance part's are the same sums after demodulation, Z and M: its
// area is 2|Z|, and its centre the real part of M/Z.
void modulated_pulse_add(struct sums *sums, const int16_t *centre, int reach, uint32_t step,
                         int32_t base, int32_t bar)
{
    enum { SPARE = 64 }; // keeps the moments within 32 bits
    int32_t level = base / FINE, area = *centre - level, moment = 0;
    int32_t z_real = area * TONE_ONE / SPARE, z_imaginary = 0, m_real = 0, m_imaginary = 0;
    for (int k = 1; k <= reach; k++) {
        int32_t even = centre[k] + centre[-k] - 2 * level, odd = centre[k] - centre[-k];
        int32_t cosine = tone_cosine(step * (uint32_t)k), sine = tone_sine(step * (uint32_t)k);
        area += even;
        moment += k * odd;
        z_real += even * cosine / SPARE;
        z_imaginary += odd * sine / SPARE;
        m_real += k * (odd * cosine / SPARE);
        m_imaginary += k * (even * sine / SPARE);
    }
    float luma = (float)area - (float)((base - level * FINE) * (2 * reach + 1)) / FINE;
    float real = (float)z_real, imaginary = (float)z_imaginary;
    float power = real * real + imaginary * imaginary;
    float gain = sqrtf(power) * (2.0F * SPARE / TONE_ONE) / luma;
    if (luma * (8 * FINE) < (float)(bar * reach) || gain < 0.05F)
        return;

    sums->modulated.count++;
    sums->modulated.gain += gain;
    sums->modulated.delay +=
        ((float)m_real * real + (float)m_imaginary * imaginary) / power - (float)moment / luma;
}
