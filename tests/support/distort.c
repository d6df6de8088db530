#include "support/distort.h"

#include <complex.h>

#include "support/test.h"

enum { REACH = 120, FIRST_LINE = 16, LINES = 4, AFTER_BURST = 270 };

typedef double complex response(double mhz, const double *figures);

// A real filter with that response, by a windowed inverse transform.
static void design(double taps[2 * REACH + 1], response *gain, const double *figures)
{
    enum { POINTS = 1350 };
    for (int k = -REACH; k <= REACH; k++) {
        double sum = 0;
        for (int i = 0; i < POINTS; i++) {
            double mhz = (i + 0.5) * 13.5 / POINTS;
            sum += creal(gain(mhz, figures) * cexp(2 * M_PI * I * mhz / 27 * k)) / POINTS;
        }
        double beyond = fmax(0, 2.0 * abs(k) / REACH - 1);
        taps[REACH + k] = sum * (1 + cos(M_PI * beyond)) / 2;
    }
}

static double filter(const float *sample, const double taps[2 * REACH + 1])
{
    double sum = 0;
    for (int k = -REACH; k <= REACH; k++)
        sum += taps[REACH + k] * sample[-k];
    return sum;
}

struct fault {
    double (*apply)(const struct fault *fault, const float *sample);
    double figures[3], taps[2][2 * REACH + 1];
};

static void distort(struct composite signal, const struct standard *standard,
                    const struct fault *fault)
{
    size_t count = (size_t)LINES * standard->line_clocks;
    float *changed = calloc(count, sizeof *changed);
    for (size_t field = 0; field < 2 * signal.count / frame_clocks(standard); field++) {
        size_t line = field / 2 * standard->lines + field % 2 * (standard->lines / 2 + 1);
        float *first = signal.volts + (line + FIRST_LINE - 1) * standard->line_clocks;
        for (size_t i = 0; i < count; i++)
            changed[i] = (float)fault->apply(fault, first + i);
        memcpy(first, changed, count * sizeof *changed);
    }
    free(changed);
}

static double ramp(double mhz, double from, double to)
{
    return fmin(1, fmax(0, (mhz - from) / (to - from)));
}

static double complex shelf(double mhz, const double *figures)
{
    double upper = ramp(mhz, 2.2, 2.8);
    return 1 - upper +
           upper * figures[0] * cexp(-2e-3 * M_PI * I * (mhz - figures[2]) * figures[1]);
}

static double apply_filter(const struct fault *fault, const float *sample)
{
    return filter(sample, fault->taps[0]);
}

void distort_chroma(struct composite signal, const struct standard *standard, double gain,
                    double delay_ns)
{
    double mhz = 27.0 * standard->subcarrier_turns / standard->subcarrier_clocks;
    struct fault fault = {apply_filter, .figures = {gain, delay_ns, mhz}};
    design(fault.taps[0], shelf, fault.figures);
    distort(signal, standard, &fault);
}

// The chroma band, turned by figures[0] radians.
static double complex chroma_band(double mhz, const double *figures)
{
    return ramp(mhz, 1.2, 2.6) * (1 - ramp(mhz, 9, 12)) * cexp(I * figures[0]);
}

static double apply_transfer(const struct fault *fault, const float *sample)
{
    double chroma = filter(sample, fault->taps[0]), luma = *sample - chroma;
    double turn = fault->figures[1] * luma;
    double volts = luma + chroma * cos(turn) + filter(sample, fault->taps[1]) * sin(turn);
    return volts + fault->figures[0] * volts * volts;
}

void distort_transfer(struct composite signal, const struct standard *standard, double bend,
                      double degrees)
{
    struct fault fault = {apply_transfer, .figures = {bend, degrees * M_PI / 180}};
    design(fault.taps[0], chroma_band, (const double[]){0});
    design(fault.taps[1], chroma_band, (const double[]){M_PI / 2});
    distort(signal, standard, &fault);
}

static double apply_echo(const struct fault *fault, const float *sample)
{
    return *sample + fault->figures[0] * sample[-(int)fault->figures[1]];
}

void distort_echo(struct composite signal, const struct standard *standard, double size, int clocks)
{
    distort(signal, standard, &(struct fault){apply_echo, .figures = {size, clocks}});
}

void distort_tilt(struct composite signal, const struct standard *standard, double size)
{
    double start_us = standard->lines == 625 ? 12 : 11.9,
           end_us = standard->lines == 625 ? 22 : 29.8;
    double middle_us = (start_us + end_us) / 2;
    for (size_t frame = 0; frame < signal.count; frame += frame_clocks(standard)) {
        float *line = signal.volts + frame + (size_t)16 * standard->line_clocks;
        for (int i = (int)(27 * (start_us - 1)); i < 27 * (end_us + 1); i++)
            line[i] *= (float)(1 - size * (i / 27.0 - middle_us) / (end_us - 1 - middle_us));
    }
}

void distort_swap_lines(struct composite signal, const struct standard *standard, int one,
                        int other)
{
    for (size_t frame = 0; frame < signal.count; frame += frame_clocks(standard)) {
        float *a = signal.volts + frame + (size_t)(one - 1) * standard->line_clocks;
        float *b = signal.volts + frame + (size_t)(other - 1) * standard->line_clocks;
        for (int i = AFTER_BURST; i < standard->line_clocks; i++) {
            float kept = a[i];
            a[i] = b[i];
            b[i] = kept;
        }
    }
}
