// Times are in microseconds from 0H, and levels are parts of white.
#include "support/test_signals.h"

#include "support/test.h"

#define TURN 6.283185307179586

enum { FIRST_CLOCK = 243 }; // after the burst

static double rise(double t, double at, double ten_to_ninety)
{
    double x = (t - at) / (ten_to_ninety / 0.5903);
    return x < -0.5 ? 0 : x > 0.5 ? 1 : (1 + sin(TURN / 2 * x)) / 2;
}

static double box(double t, double from, double to, double edge)
{
    return rise(t, from, edge) - rise(t, to, edge);
}

static double pulse(double t, double at, double had)
{
    return fabs(t - at) < had ? pow(cos(TURN / 4 * (t - at) / had), 2) : 0;
}

static double packet(double t, double from, double mhz, double cycles)
{
    return t >= from && t < from + cycles / mhz ? sin(TURN * mhz * (t - from)) : 0;
}

// Returns luma; `chroma` is peak to peak.
static double j63(int line, double t, double *chroma)
{
    static const double mhz[] = {0.5, 1, 2, 4, 4.8, 5.8}, cycles[] = {2, 5, 10, 20, 24, 29};
    double luma = 0;
    *chroma = 0;
    if (line == 17 || line == 330) {
        luma = box(t, 12, 22, 0.2) + pulse(t, 26, 0.2) + (line == 17) * pulse(t, 32, 2) / 2;
        for (int step = 0; step < 5; step++)
            luma += 0.2 * box(t, 40 + 4 * step, 62, 0.2);
        *chroma = line == 17 ? pulse(t, 32, 2) : 0.4 * box(t, 30, 60, 1);
    } else if (line == 18) {
        luma = 0.5 * box(t, 12, 62, 0.2) + 0.3 * (box(t, 12, 16, 0.2) - box(t, 16, 20, 0.2));
        for (int k = 0; k < 6; k++)
            luma += 0.3 * packet(t, 24 + 6 * k, mhz[k], cycles[k]);
    } else {
        luma = 0.5 * box(t, 12, 62, 0.2);
        *chroma = 0.2 * box(t, 14, 28, 1) + 0.4 * (box(t, 18, 28, 1) + box(t, 22, 28, 1)) +
                  0.6 * box(t, 34, 60, 1);
    }
    return luma;
}

static double ntc7(int line, double t, double *chroma)
{
    static const double mhz[] = {0.5, 1, 2, 3, 3.58, 4.2}, cycles[] = {2, 3, 6, 9, 11, 13};
    const double h = 1716 / 27.0 / 128;
    double luma;
    if (line == 17) {
        luma = box(t, 24 * h, 60 * h, 0.125) + pulse(t, 68 * h, 0.25) + pulse(t, 75 * h, 1.57) / 2;
        for (int step = 0; step < 5; step++)
            luma += 0.18 * box(t, (92 + 6 * step) * h, 124 * h, 0.25);
        *chroma = pulse(t, 75 * h, 1.57) + 0.4 * box(t, 84 * h, 122 * h, 0.4);
    } else {
        luma = 0.5 * (box(t, 24 * h, 32 * h, 0.125) + box(t, 24 * h, 124 * h, 0.125));
        for (int k = 0; k < 6; k++)
            luma += 0.25 * packet(t, (k ? 40 + 8 * k : 36) * h, mhz[k], cycles[k]);
        *chroma = 0.2 * (box(t, 92 * h, 120 * h, 0.4) + box(t, 100 * h, 120 * h, 0.4)) +
                  0.4 * box(t, 108 * h, 120 * h, 0.4);
    }
    return luma;
}

// The sample `n` clocks after 0H, where the U axis of the subcarrier has that phase in radians.
static double mv_at(const struct standard *standard, int line, long n, double phase, bool minus_v)
{
    bool is_625 = standard->lines == 625;
    double degrees = is_625 ? 60 : line == 17 ? 180 : 90;
    double chroma, luma = (is_625 ? j63 : ntc7)(line, (double)n / 27, &chroma);
    return (is_625 ? 700 : 714.3) *
           (luma + chroma / 2 * sin(phase + (minus_v ? -degrees : degrees) * TURN / 360));
}

static double phase_at(const struct standard *standard, long clock)
{
    return TURN * (double)clock * standard->subcarrier_turns / standard->subcarrier_clocks;
}

void test_signal_check(const struct waveform *frame, int line, double tolerance_mv)
{
    const struct standard *standard = frame->standard;
    double complex burst = waveform_burst(frame, line);
    double complex u_axis = -(burst + waveform_burst(frame, line + 1));
    bool minus_v = standard->pal && cimag(burst / u_axis) < 0;

    long zero_h = lround(frame->zero_h[line]);
    for (long n = FIRST_CLOCK; n < standard->line_clocks - 8; n++) {
        double mv =
            mv_at(standard, line, n, phase_at(standard, zero_h + n) + carg(u_axis), minus_v);
        double seen = 1000 * frame->signal.volts[zero_h + n];
        if (fabs(seen - mv) > tolerance_mv)
            fail_msg("line %d is %.1f mV at %.3f us, not %.1f", line, seen, (double)n / 27, mv);
    }
}

void test_signal_draw(struct composite signal, const struct standard *standard, int test_line,
                      int line)
{
    long clocks = standard->line_clocks;
    for (long count = line - 1; count < (long)signal.count / clocks; count += standard->lines)
        for (long n = FIRST_CLOCK; n < clocks - 20; n++) {
            double phase = phase_at(standard, count * clocks + n);
            signal.volts[count * clocks + n] =
                (float)mv_at(standard, test_line, n, phase, standard->pal && count % 2) / 1000;
        }
}
