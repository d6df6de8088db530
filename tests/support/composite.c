#include "support/composite.h"

#include "support/test.h"

struct composite composite_silence(size_t count)
{
    return (struct composite){calloc(count + 1, sizeof(float)), count};
}

void composite_free(struct composite signal)
{
    free(signal.volts);
}

static struct composite read_samples(FILE *file, size_t count)
{
    struct composite signal = composite_silence(count);
    int16_t *samples = calloc(count + 1, sizeof *samples);
    assert_int_equal(fread(samples, sizeof *samples, count, file), count);
    for (size_t i = 0; i < count; i++)
        signal.volts[i] = samples[i] / 32767.0f;
    free(samples);
    return signal;
}

struct composite composite_read(const char *path)
{
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    fseek(file, 0, SEEK_END);
    size_t count = (size_t)ftell(file) / sizeof(int16_t);
    rewind(file);
    struct composite signal = read_samples(file, count);
    fclose(file);
    return signal;
}

const char *composite_write(struct composite signal, const char *path)
{
    int16_t *samples = calloc(signal.count + 1, sizeof *samples);
    for (size_t i = 0; i < signal.count; i++) {
        float volts = signal.volts[i];
        samples[i] = (int16_t)lrintf(32767 * (volts > 1 ? 1 : volts < -1 ? -1 : volts));
    }
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(samples, sizeof *samples, signal.count, file), signal.count);
    assert_int_equal(fclose(file), 0);
    free(samples);
    return path;
}

struct composite composite_hacktv(const struct standard *standard, int frames, const char *flags)
{
    char command[256];
    snprintf(command, sizeof command,
             "hacktv -m %s -s 27000000 -o file:- -t int16 %s test:colourbars 2>/dev/null | "
             "head -c %zu",
             standard == &standards[STANDARD_PAL_M] ? "525pal" : standard->name, flags,
             frames * frame_clocks(standard) * sizeof(int16_t));
    FILE *pipe = popen(command, "r");
    assert_non_null(pipe);
    struct composite signal = read_samples(pipe, frames * frame_clocks(standard));
    pclose(pipe);
    return signal;
}

static double windowed_sinc(double x, double cutoff, double half_width)
{
    double angle = M_PI * x / half_width, window = 0.42 + 0.5 * cos(angle) + 0.08 * cos(2 * angle);
    return window * (x == 0 ? 2 * cutoff : sin(2 * M_PI * cutoff * x) / (M_PI * x));
}

double composite_at(struct composite signal, double clock)
{
    enum { TAPS = 12, PHASES = 1024 };
    static float kernel[PHASES][TAPS];
    if (kernel[0][TAPS / 2 - 1] == 0)
        for (int phase = 0; phase < PHASES; phase++)
            for (int tap = 0; tap < TAPS; tap++)
                kernel[phase][tap] = (float)windowed_sinc(
                    tap + 1 - TAPS / 2.0 - (double)phase / PHASES, 0.5, TAPS / 2.0);

    long steps = lrint(clock * PHASES), phase = steps & (PHASES - 1);
    long first = (steps - phase) / PHASES + 1 - TAPS / 2;
    float sum = 0;
    for (long tap = 0; tap < TAPS; tap++)
        if ((size_t)(first + tap) < signal.count)
            sum += kernel[phase][tap] * signal.volts[first + tap];
    return sum;
}

struct composite composite_scale(struct composite signal, double gain, double offset)
{
    for (size_t i = 0; i < signal.count; i++)
        signal.volts[i] = (float)(signal.volts[i] * gain + offset);
    return signal;
}

struct composite composite_add_noise(struct composite signal, double snr_db, unsigned seed)
{
    enum { TAPS = 32 };
    float taps[TAPS], energy = 0;
    for (int tap = 0; tap < TAPS; tap++) {
        taps[tap] = (float)windowed_sinc(tap + 0.5 - TAPS / 2.0, 5 / 27.0, TAPS / 2.0);
        energy += taps[tap] * taps[tap];
    }

    // The filter sums enough uniform values to make the noise close to normal.
    uint64_t random = seed;
    struct composite white = composite_silence(signal.count + TAPS);
    float scale = (float)(0.7 * pow(10, -snr_db / 20) * sqrt(6 / energy));
    for (size_t i = 0; i < white.count; i++) {
        double first = random_uniform(&random);
        white.volts[i] = scale * (float)(first - random_uniform(&random));
    }
    for (size_t i = 0; i < signal.count; i++) {
        float sum = 0;
        for (int tap = 0; tap < TAPS; tap++)
            sum += taps[tap] * white.volts[i + tap];
        signal.volts[i] += sum;
    }
    composite_free(white);
    return signal;
}

struct composite composite_cut(struct composite signal, size_t first, size_t count)
{
    assert_true(first <= signal.count);
    signal.count = count < signal.count - first ? count : signal.count - first;
    memmove(signal.volts, signal.volts + first, signal.count * sizeof(float));
    return signal;
}

struct composite composite_join(struct composite first, struct composite second)
{
    struct composite both = composite_silence(first.count + second.count);
    memcpy(both.volts, first.volts, first.count * sizeof(float));
    memcpy(both.volts + first.count, second.volts, second.count * sizeof(float));
    composite_free(first);
    composite_free(second);
    return both;
}

struct composite composite_resample(struct composite signal, double rate_hz)
{
    struct composite result = composite_silence((size_t)(signal.count * rate_hz / 27e6));
    for (size_t i = 0; i < result.count; i++)
        result.volts[i] = (float)composite_at(signal, i * 27e6 / rate_hz);
    composite_free(signal);
    return result;
}
