#include "support/waveform.h"

#include "support/test.h"

#define TURN 6.283185307179586
#define SLICE_MV (-120.0)

double degrees_of(double complex vector)
{
    return carg(vector) * 360 / TURN;
}

double waveform_crossing(struct composite signal, double clock, double mv)
{
    double volts = mv / 1000;
    size_t n = (size_t)clock;
    bool above = signal.volts[n] > volts;
    while (n + 1 < signal.count && (signal.volts[n + 1] > volts) == above)
        n++;
    if (n + 1 >= signal.count)
        return INFINITY;
    return (double)n + (volts - signal.volts[n]) / (signal.volts[n + 1] - signal.volts[n]);
}

// The next pulse that stays low for 1.5 us, as no chroma does. Returns false at the end.
static bool next_pulse(struct composite signal, double *start, double *end)
{
    do {
        *start = waveform_crossing(signal, *end + 1, SLICE_MV);
        if (*start + 1000 > (double)signal.count)
            return false;
        *end = waveform_crossing(signal, *start + 1, SLICE_MV);
    } while (*end - *start < 40);

    double half_mv = 500 * signal.volts[(size_t)*start + 20];
    *start = waveform_crossing(signal, *start - 8, half_mv);
    return true;
}

// A clock near `clock` at which the signal is above the slice.
static double outside_sync(struct composite signal, size_t clock)
{
    while (clock + 2 < signal.count && signal.volts[clock + 1] <= SLICE_MV / 1000)
        clock++;
    return (double)clock;
}

double waveform_longest_without_sync_us(struct composite signal)
{
    double start, end = outside_sync(signal, 16), previous = end, longest = 0;
    while (next_pulse(signal, &start, &end)) {
        longest = fmax(longest, start - previous);
        previous = start;
    }
    return fmax(longest, (double)signal.count - 1000 - previous) / 27;
}

static bool starts_broad(int lines, int line)
{
    if (lines == 625)
        return line <= 3 || line == 314 || line == 315;
    return (line >= 4 && line <= 6) || (line >= 267 && line <= 269);
}

struct waveform waveform_last_frame(struct composite signal, const struct standard *standard)
{
    enum { MOST_LINES = 1400 };
    double zero_h[MOST_LINES];
    bool broad[MOST_LINES];
    int count = 0;

    size_t tail = frame_clocks(standard) * 21 / 10;
    double start, end = outside_sync(signal, signal.count > tail ? signal.count - tail : 16);
    while (count < MOST_LINES && next_pulse(signal, &start, &end))
        if (fabs(end - start - 127) < 27 || (count && start - zero_h[count - 1] > 1300)) {
            broad[count] = end - start > 500;
            zero_h[count++] = start;
        }

    struct waveform frame = {signal, standard, {0}};
    for (int first = count - standard->lines - 1; first >= 0; first--) {
        int line = 1;
        for (; line <= standard->lines; line++) {
            if (broad[first + line - 1] != starts_broad(standard->lines, line))
                break;
            frame.zero_h[line] = zero_h[first + line - 1];
        }
        if (line > standard->lines)
            return frame;
    }
    fail_msg("the signal ends without one whole %s frame", standard->name);
    return frame;
}

double waveform_mv(const struct waveform *frame, int line, double us)
{
    return 1000 * composite_at(frame->signal, frame->zero_h[line] + 27 * us);
}

struct span waveform_span(const struct waveform *frame, int line, double from_us, double to_us)
{
    // Least squares on 1, sin and cos: the mean is taken out of each, which leaves two unknowns.
    const struct standard *standard = frame->standard;
    double count = 0, x = 0, s = 0, c = 0, ss = 0, cc = 0, sc = 0, xs = 0, xc = 0;
    long first = lround(frame->zero_h[line] + 27 * from_us);
    for (long n = first; n < first + lround(27 * (to_us - from_us)); n++) {
        double turns = (double)(n * standard->subcarrier_turns % standard->subcarrier_clocks) /
                       standard->subcarrier_clocks;
        double sine = sin(TURN * turns), cosine = cos(TURN * turns);
        double mv = 1000 * frame->signal.volts[n];
        count++, x += mv, s += sine, c += cosine;
        ss += sine * sine, cc += cosine * cosine, sc += sine * cosine;
        xs += mv * sine, xc += mv * cosine;
    }
    ss -= s * s / count, cc -= c * c / count, sc -= s * c / count;
    xs -= x * s / count, xc -= x * c / count;
    double u = (xs * cc - xc * sc) / (ss * cc - sc * sc);
    double v = (xc * ss - xs * sc) / (ss * cc - sc * sc);
    return (struct span){(x - u * s - v * c) / count, u + I * v};
}

double complex waveform_burst(const struct waveform *frame, int line)
{
    const struct standard *standard = frame->standard;
    return waveform_span(frame, line, standard->burst_start / 27.0 + 0.4,
                         standard->burst_end / 27.0 - 0.4)
        .chroma;
}

struct span waveform_bar(const struct waveform *frame, int line, int bar)
{
    double us = (frame->standard->first_pixel + 180 * bar + 90) / 27.0;
    struct span span = waveform_span(frame, line, us - 1, us + 1);
    double complex burst = waveform_burst(frame, line);
    double complex axis = -(burst + waveform_burst(frame, line + 1));
    span.chroma *= conj(axis) / cabs(axis);
    if (frame->standard->pal && cimag(burst * conj(axis)) < 0)
        span.chroma = conj(span.chroma);
    return span;
}

double waveform_bars_error(const struct waveform *frame, int line)
{
    double black = frame->standard->black * 700.0 / 4096;
    double range = frame->standard->white * 700.0 / 4096 - black, worst = 0;
    for (int bar = 0; bar < 8; bar++) {
        const float *rgb = image_bar_colours[bar];
        double y = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];
        double complex chroma = 0.492111 * (rgb[2] - y) + I * 0.877283 * (rgb[0] - y);
        struct span seen = waveform_bar(frame, line, bar);
        worst = fmax(worst, fabs(seen.mv - black - range * y));
        worst = fmax(worst, cabs(seen.chroma - range * chroma));
    }
    return worst;
}
