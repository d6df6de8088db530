// Builds luma, U and V as three signals, bends their time base, and only then modulates.
#include "support/composite.h"
#include "support/test.h"

enum { Y, U, V, PARTS };
enum { WIDTH = 720, EDGE = 12 }; // pixels in a row; clocks that an edge reaches either way

#define US 27.0
#define LINE_SYNC (4.7 * US)

// 0 before `start` and after `end`, 1 between, with sine-squared edges of so many µs, 10 to 90 %.
static double gate(double t, double start, double end, double rise_us)
{
    double inside = fmin(t - start, end - t) / (rise_us * US / 0.59);
    return inside <= -0.5 ? 0 : inside >= 0.5 ? 1 : 0.5 + 0.5 * sin(M_PI * inside);
}

// The width of the pulse that begins this half line of a frame, or 0.
static double pulse_width(const struct encoding *encoding, int half_line)
{
    const struct standard *standard = encoding->standard;
    int count = standard->lines == 625 ? 5 : 6, first_broad = standard->lines == 625 ? 0 : 6;
    if (encoding->progressive_lines) {
        bool broad = half_line >= first_broad && half_line < first_broad + 6;
        return half_line % 2 ? 0 : broad ? standard->line_clocks - LINE_SYNC : LINE_SYNC;
    }
    int place = (half_line - first_broad + count) % standard->lines;
    if (place >= count && place < 2 * count)
        return standard->line_clocks / 2.0 - LINE_SYNC;
    return place < 3 * count ? LINE_SYNC / 2 : half_line % 2 ? 0 : LINE_SYNC;
}

static void add_sync(const struct encoding *encoding, struct composite luma, long start, int line)
{
    double depth = encoding->standard->sync * 0.7 / 4096;
    depth *= encoding->sync_gain ? encoding->sync_gain : 1;
    for (int half = 0; half < 2; half++) {
        double width = pulse_width(encoding, 2 * (line - 1) + half);
        long edge = start + half * encoding->standard->line_clocks / 2;
        for (long t = -EDGE; width && t < width + EDGE; t++)
            if ((size_t)(edge + t) < luma.count)
                luma.volts[edge + t] -= (float)(depth * gate((double)t, 0, width, 0.2));
    }
}

static bool has_burst(const struct standard *standard, int line, bool v_negated)
{
    if (standard->lines == 525)
        return (line >= 10 && line <= 262) || line >= 273;
    if (line == 6 || line == 310 || line == 319 || line == 622)
        return !v_negated;
    return (line > 6 && line < 310) || (line > 319 && line < 622);
}

static void add_burst(const struct standard *standard, float *parts[PARTS])
{
    double peak = standard->burst * 0.35 / 4096 * (standard->pal ? M_SQRT1_2 : 1);
    for (int t = standard->burst_start - EDGE; t < standard->burst_end + EDGE; t++) {
        float level = (float)(peak * gate(t, standard->burst_start, standard->burst_end, 0.3));
        parts[U][t] -= level;
        parts[V][t] += standard->pal ? level : 0;
    }
}

// The row that a line carries, or -1.
static int row_of(const struct standard *standard, int line)
{
    int second = standard->lines == 625 ? 336 : 286;
    int row = line >= second ? 2 * (line - second) + 1 : 2 * (line - 23);
    return row >= 0 && row < standard->rows ? row : -1;
}

// Chroma is 3 dB down at 1.3 MHz.
static void add_row(const struct standard *standard, const float *rgb, bool half_line,
                    float *parts[PARTS])
{
    static const float smoothing[] = {.0209f, .0450f, .0802f, .1228f, .1518f, .1586f};
    float pixels[PARTS][WIDTH];
    for (int x = 0; x < WIDTH; x++, rgb += 3) {
        pixels[Y][x] = 0.299f * rgb[0] + 0.587f * rgb[1] + 0.114f * rgb[2];
        pixels[U][x] = 0.492111f * (rgb[2] - pixels[Y][x]);
        pixels[V][x] = 0.877283f * (rgb[0] - pixels[Y][x]);
    }

    double black = standard->black * 0.7 / 4096, span = standard->white * 0.7 / 4096 - black;
    double start = (standard->lines == 625 ? 10.5 : 9.2) * US;
    double end = standard->line_clocks / (half_line ? 2.0 : 1.0) - 1.5 * US;
    for (int part = 0; part < PARTS; part++) {
        float samples[2 * WIDTH + 10] = {0};
        for (int i = 0; i < 2 * WIDTH; i++)
            samples[i + 5] = (float)composite_at((struct composite){pixels[part], WIDTH}, i / 2.0);
        for (int i = 0; i < 2 * WIDTH; i++) {
            float value = part == Y ? samples[i + 5] : 0;
            for (int tap = 0; part != Y && tap < 11; tap++)
                value += smoothing[tap < 6 ? tap : 10 - tap] * samples[i + tap];
            int t = standard->first_pixel + i;
            parts[part][t] +=
                (float)(gate(t, start, end, 0.2) * (span * value + (part == Y) * black));
        }
    }
}

// SECAM's encoder, from ITU-R BT.1700.
struct secam {
    double slow, phase, notch[2];
};

static double secam_sample(struct secam *fm, double clock, int lines, const float value[PARTS])
{
    long count = (long)floor(clock / 1728);
    double t = clock - 1728.0 * (double)count;
    bool red = count % 2 == 0;

    double d = red ? -1.902 * value[V] / (0.877283 * 0.7) : 1.505 * value[U] / (0.492111 * 0.7);
    double before = fm->slow, pole = 2 * M_PI * 255e3 / 27e6;
    fm->slow += (d - fm->slow) * pole / (1 + pole / 2);
    d = 3 * d - before - fm->slow;
    double hz = fmin(fmax(red ? 4406250 + 280e3 * d : 4250000 + 230e3 * d, 3.9e6), 4.756e6);
    fm->phase = t < 4 * US ? (count % 3 == 2) * M_PI : fm->phase + 2 * M_PI * hz / 27e6;

    int line = (int)(count % lines) + 1;
    bool blanked = line < 7 || (line > 310 && line < 320) || line > 623;
    double end = (line == 623 ? 864 : 1728) - 1.9 * US; // so that it has rung out by the porch
    double x =
        blanked ? 0 : 0.0805 * gate(t, 5.6 * US, end, 0.3) * sin(fm->phase - M_PI * hz / 27e6);

    // (1 + 16 jF) / (1 + 1.26 jF) is the input, and some of it through a notch.
    double w = 2 * M_PI * 4.286e6 / 27e6, alpha = w / (2 * 1.26);
    double inner = (x + 2 * cos(w) * fm->notch[0] - (1 - alpha) * fm->notch[1]) / (1 + alpha);
    double notched = inner - 2 * cos(w) * fm->notch[0] + fm->notch[1];
    fm->notch[1] = fm->notch[0], fm->notch[0] = fabs(inner) < 1e-9 ? 0 : inner;
    return x + (16 / 1.26 - 1) * notched;
}

static struct composite modulate(const struct encoding *encoding, struct composite parts[PARTS])
{
    const struct standard *standard = encoding->standard;
    int lines = encoding->progressive_lines ? encoding->progressive_lines : standard->lines;
    struct composite signal = composite_silence(parts[Y].count);
    struct secam fm = {0};
    for (size_t n = 0; n < signal.count; n++) {
        double at = encoding->delay ? n - encoding->delay((double)n) : 0;
        float value[PARTS];
        for (int part = 0; part < PARTS; part++)
            value[part] =
                encoding->delay ? (float)composite_at(parts[part], at) : parts[part].volts[n];
        signal.volts[n] = value[Y];
        if (!encoding->no_colour && standard->secam) {
            signal.volts[n] += (float)secam_sample(&fm, encoding->delay ? at : n, lines, value);
        } else if (!encoding->no_colour && (value[U] || value[V])) {
            float phase = 2 * (float)M_PI / standard->subcarrier_clocks *
                          (n * standard->subcarrier_turns % standard->subcarrier_clocks);
            signal.volts[n] += value[U] * sinf(phase) + value[V] * cosf(phase);
        }
    }
    return signal;
}

struct composite composite_encode(struct encoding encoding)
{
    const struct standard *standard = encoding.standard;
    int lines = encoding.progressive_lines ? encoding.progressive_lines : standard->lines;
    struct image bars = image_bars(WIDTH, standard->rows);
    struct composite parts[PARTS];
    for (int part = 0; part < PARTS; part++)
        parts[part] = composite_silence((size_t)encoding.frames * lines * standard->line_clocks);

    for (long count = 0; count < (long)encoding.frames * lines; count++) {
        long start = count * standard->line_clocks;
        float *here[PARTS] = {parts[Y].volts + start, parts[U].volts + start,
                              parts[V].volts + start};
        int line = (int)(count % lines) + 1, row = row_of(standard, line);
        int shown = encoding.picture_count > 1 ? (int)(count / lines) % encoding.picture_count : 0;
        bool v_negated = standard->pal && count % 2;

        add_sync(&encoding, parts[Y], start, line);
        if (!standard->secam && has_burst(standard, line, v_negated))
            add_burst(standard, here);
        if (row >= 0)
            add_row(standard,
                    image_pixel(encoding.pictures ? encoding.pictures[shown] : bars, 0, row),
                    line == 623, here);
        for (int t = 0; v_negated && t < standard->line_clocks; t++)
            here[V][t] = -here[V][t];
    }

    struct composite signal = modulate(&encoding, parts);
    for (int part = 0; part < PARTS; part++)
        composite_free(parts[part]);
    image_free(bars);
    return signal;
}
