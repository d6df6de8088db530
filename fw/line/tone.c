#include "line/tone.h"

#include "core/feature.h"

#define QUARTER_TURN 0x40000000u
#define HALF_TURN 0x80000000u

enum { SCALE_BITS = 32 };

int32_t tone_sine(uint32_t phase)
{
    // Fold to +-90 degrees, as x in +-1; then sin(x pi/2) = x (a - x^2 (b - x^2 c)) within 1e-4.
    if ((phase + QUARTER_TURN) & HALF_TURN)
        phase = HALF_TURN - phase;
    int32_t x = (int32_t)phase >> 15;
    int32_t x2 = (x * x) >> 15;
    int32_t slope = 51456 - ((x2 * (21041 - ((x2 * 2355) >> 15))) >> 15);
    return (x * slope + (1 << 16)) >> 17;
}

int32_t tone_cosine(uint32_t phase)
{
    return tone_sine(phase + QUARTER_TURN);
}

// About the window's centre the sine is odd, and so is independent of the level and the cosine.
// Those two are made independent of each other by taking the cosine's mean out of it.
void tone_prepare(struct tone *tone, uint32_t step, int reach)
{
    int32_t count = 2 * reach + 1, sum = TONE_ONE;
    int64_t cosine_energy = (int64_t)TONE_ONE * TONE_ONE, sine_energy = 0;

    tone->reach = reach;
    for (int k = 1; k <= reach; k++) {
        int32_t cosine = tone_cosine(step * (uint32_t)k), sine = tone_sine(step * (uint32_t)k);
        tone->cosine[k] = (int16_t)cosine;
        tone->sine[k] = (int16_t)sine;
        sum += 2 * cosine;
        cosine_energy += (int32_t)(2 * cosine * cosine);
        sine_energy += (int32_t)(2 * sine * sine);
    }
    cosine_energy -= (int64_t)sum * sum / count;

    const int64_t unit = (int64_t)TONE_ONE * FINE << SCALE_BITS;
    tone->cosine_sum = sum;
    tone->cosine_scale = (int32_t)(unit / cosine_energy);
    // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): every window reaches past its centre
    tone->sine_scale = (int32_t)(unit / sine_energy);
}

struct fit tone_fit(const struct tone *tone, const int16_t *centre)
{
    int32_t sum = *centre, even = *centre * TONE_ONE, odd = 0;
    for (int k = 1; k <= tone->reach; k++) {
        int32_t after = centre[k], before = centre[-k];
        sum += after + before;
        even += (after + before) * tone->cosine[k];
        odd += (after - before) * tone->sine[k];
    }
    int32_t count = 2 * tone->reach + 1, mean = sum * FINE / count;
    int64_t centred = even - (int64_t)mean * tone->cosine_sum / FINE;

    struct fit fit = {
        .cosine = (int32_t)((centred * tone->cosine_scale) >> SCALE_BITS),
        .sine = (int32_t)(((int64_t)odd * tone->sine_scale) >> SCALE_BITS),
    };
    fit.level = mean - (int32_t)((int64_t)fit.cosine * (tone->cosine_sum / count) / TONE_ONE);
    return fit;
}

// CORDIC: turns the vector onto the x axis by ever smaller angles, to within 0.002 degrees.
struct polar tone_polar(struct fit fit)
{
    static const uint32_t angles[] = {
        0x20000000, 0x12E4051E, 0x09FB385B, 0x051111D4, 0x028B0D43, 0x0145D7E1,
        0x00A2F61E, 0x00517C55, 0x0028BE53, 0x00145F2F, 0x000A2F98, 0x000517CC,
        0x00028BE6, 0x000145F3, 0x0000A2FA, 0x0000517D,
    };
    enum { HEADROOM = 256 };
    const int64_t inverse_gain = 0x9B74EDA8; // 0.60725 in 2^-32

    int32_t x = fit.cosine * HEADROOM, y = -fit.sine * HEADROOM;
    uint32_t phase = 0;
    if (x < 0) {
        x = -x;
        y = -y;
        phase = HALF_TURN;
    }
    for (size_t i = 0; i < COUNT(angles); i++) {
        int32_t dx = y >> i, dy = x >> i;
        bool above = y > 0;
        x += above ? dx : -dx;
        y += above ? -dy : dy;
        phase += above ? angles[i] : -angles[i];
    }
    return (struct polar){(int32_t)((x * inverse_gain) >> 32) / HEADROOM, phase};
}

int32_t mean_level(const int16_t *samples, int count)
{
    int32_t sum = 0;
    for (int i = 0; i < count; i++)
        sum += samples[i];
    return sum * FINE / count;
}
