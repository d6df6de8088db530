// In FM one carrier holds most of the power at nearly every moment, its strength is steady, and its
// frequency moves. Video has no such carrier in its sync, and that of noise is not steady.
#include "media/signal/fm.h"

#include <complex.h>
#include <math.h>

#include "media/signal/median.h"

enum { WINDOW = 128, WINDOWS = FM_SAMPLES / WINDOW, BINS = WINDOW / 2 };
enum { LOWEST_BIN = 4, SKIRT_BINS = 3 }; // 3.1 MHz at 100 MS/s; and what a window spreads
static const double MOST = 0.9, LEAST_SHARE = 0.4, LEAST_SWING = 0.01, WIDEST_SWING = 0.4;

struct carrier {
    double bin, power, share; // the last, of all the window's power
};

static struct carrier carrier_of(const float *samples, const double complex *turns)
{
    double mean = 0, shaped[WINDOW], powers[BINS + SKIRT_BINS] = {0}, total = 0;
    for (int n = 0; n < WINDOW; n++)
        mean += samples[n] / WINDOW;
    for (int n = 0; n < WINDOW; n++)
        shaped[n] = (samples[n] - mean) * (1 - creal(turns[n])); // Hann's window

    int peak = LOWEST_BIN;
    for (int bin = 0; bin < BINS; bin++) {
        double complex sum = 0;
        for (int n = 0; n < WINDOW; n++)
            sum += shaped[n] * turns[bin * n % WINDOW];
        total += powers[bin] = creal(sum) * creal(sum) + cimag(sum) * cimag(sum);
        peak = bin > peak && powers[bin] > powers[peak] ? bin : peak;
    }
    double power = 0, moment = 0;
    for (int bin = peak - SKIRT_BINS; bin <= peak + SKIRT_BINS; bin++) {
        power += powers[bin];
        moment += powers[bin] * bin;
    }
    return isnormal(power) ? (struct carrier){moment / power, power, power / total}
                           : (struct carrier){0};
}

bool fm_recognise(const float *samples, size_t count)
{
    if (count < FM_SAMPLES)
        return false;
    double complex turns[WINDOW];
    for (int n = 0; n < WINDOW; n++)
        turns[n] = cexp(2 * M_PI * I * n / WINDOW);

    struct carrier carriers[WINDOWS];
    double bins[WINDOWS], powers[WINDOWS];
    for (size_t i = 0; i < WINDOWS; i++) {
        carriers[i] = carrier_of(samples + i * WINDOW, turns);
        bins[i] = carriers[i].bin;
        powers[i] = carriers[i].power;
    }
    double bin = median_of(bins, WINDOWS), power = median_of(powers, WINDOWS);
    int steady = 0;
    for (const struct carrier *carrier = carriers; carrier < carriers + WINDOWS; carrier++)
        steady += carrier->share > LEAST_SHARE && fabs(carrier->bin - bin) < WIDEST_SWING * bin &&
                  carrier->power > power / 2 && carrier->power < power * 2;
    double swing =
        bins[WINDOWS - 1 - WINDOWS / 32] - bins[WINDOWS / 32]; // sync fills 7 % of the time
    return steady > MOST * WINDOWS && bin > LOWEST_BIN && swing > LEAST_SWING * bin;
}
