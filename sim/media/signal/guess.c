#include "media/signal/guess.h"

#include <math.h>
#include <stdlib.h>

#include "media/signal/fm.h"
#include "media/signal/survey.h"
#include "protocol/count.h"

enum {
    MOST_SAMPLES = 5 << 20, // two fields at the highest rate, with some to spare
    FORMAT_SAMPLES = 1 << 16,
};
static const double RATE_TOLERANCE = 0.025; // a tape deck may be that far off speed
static const double FAINTEST_VOLTS = 0.2;

// Multiples of the subcarriers and of 13.5 MHz, and the crystals of capture cards and radios.
static const double usual_rates[] = {12e6,     12272727, 13.5e6, 14318182, 14.75e6,  16e6,
                                     17734475, 17897727, 20e6,   24e6,     25e6,     27e6,
                                     28636364, 30e6,     32e6,   35468950, 35795455, 40e6,
                                     48e6,     50e6,     54e6,   62.5e6,   80e6,     100e6};

struct texture {
    double step, spread; // mean squares of the steps between samples, and about the mean
    double peak;
};

static struct texture texture_of(const struct sample_format *format, const uint8_t *bytes,
                                 size_t size, float *volts)
{
    size_t count = size / format->size < FORMAT_SAMPLES ? size / format->size : FORMAT_SAMPLES;
    format->to_volts(bytes + (size / format->size - count) * format->size, volts, count);

    double sum = 0, squares = 0, steps = 0, peak = 0;
    for (size_t i = 1; i < count; i++) {
        double value = volts[i], step = value - volts[i - 1];
        sum += value;
        squares += value * value;
        steps += step * step;
        peak = fmax(peak, fabs(value));
    }
    double n = (double)count - 1;
    return (struct texture){steps / n, squares / n - sum * sum / n / n, peak};
}

// Read with the wrong sign, a signal jumps by its full scale wherever it crosses the middle. One
// that never does is better taken in the form that lies nearer 0 V, where --scale can enlarge it.
static bool beats_twin(const struct texture *one, const struct texture *twin)
{
    if (fabs(one->step - twin->step) > 0.01 * twin->step)
        return one->step < twin->step;
    return one->peak < twin->peak;
}

// Read with the wrong width, low bytes or every other sample make a signal rougher than it is.
static const struct sample_format *smoothest_format(const uint8_t *bytes, size_t size, float *volts)
{
    struct texture textures[FORMAT_COUNT];
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        textures[i] = texture_of(&sample_formats[i], bytes, size, volts);
    const size_t widths[] = {
        beats_twin(&textures[FORMAT_U16], &textures[FORMAT_S16]) ? FORMAT_U16 : FORMAT_S16,
        beats_twin(&textures[FORMAT_U8], &textures[FORMAT_S8]) ? FORMAT_U8 : FORMAT_S8,
        FORMAT_F32,
    };

    const struct sample_format *best = NULL;
    double least = INFINITY;
    for (size_t i = 0; i < COUNT(widths); i++) {
        const struct texture *texture = &textures[widths[i]];
        bool plausible = texture->peak > 1e-6 && texture->peak < 1e6 && texture->spread > 0;
        if (plausible && texture->step / texture->spread < least) {
            least = texture->step / texture->spread;
            best = &sample_formats[widths[i]];
        }
    }
    return best;
}

static double likely_rate(const struct survey *survey)
{
    double rate = survey->line_samples * survey->line_hz, nearest = round(rate / 1e3) * 1e3;
    double least = survey->line_hz_is_sure ? 0.003 : 0.008;
    for (size_t i = 0; i < COUNT(usual_rates); i++) {
        if (fabs(usual_rates[i] / rate - 1) < least) {
            least = fabs(usual_rates[i] / rate - 1);
            nearest = usual_rates[i];
        }
    }
    return nearest;
}

static bool guess_of_volts(const float *volts, size_t count, struct source_layout *layout)
{
    struct survey survey;
    if (!survey_lines(volts, count, &survey))
        return false;

    double rate = likely_rate(&survey);
    if (fabs(rate / layout->rate - 1) > RATE_TOLERANCE)
        layout->rate = rate;

    double scale = fabs(layout->scale), peak = fmax(fabs(survey.lowest), fabs(survey.highest));
    bool faint = (survey.highest - survey.lowest) * scale < FAINTEST_VOLTS;
    if (faint || peak * scale > 1.01)
        layout->scale = copysign(exp2(floor(log2(1 / peak))), layout->scale);
    return true;
}

// FM is rough in its own format too, so each is tried.
static bool is_fm_in_any_format(const uint8_t *bytes, size_t size, float *volts)
{
    for (const struct sample_format *format = sample_formats;
         format < sample_formats + FORMAT_COUNT; format++) {
        if (size < FM_SAMPLES * format->size)
            continue;
        format->to_volts(bytes + (size / format->size - FM_SAMPLES) * format->size, volts,
                         FM_SAMPLES);
        if (fm_recognise(volts, FM_SAMPLES))
            return true;
    }
    return false;
}

static enum guess guess_of_bytes(struct bytes *bytes, uint64_t offset, float *volts,
                                 struct source_layout *layout)
{
    size_t size = bytes_size(bytes) < BYTES_HEAD ? bytes_size(bytes) : BYTES_HEAD;
    uint8_t *piece = malloc(size);
    size = piece ? bytes_read(bytes, offset - offset % sizeof(float), piece, size) : 0;

    enum guess guess = is_fm_in_any_format(piece, size, volts) ? GUESS_FM : GUESS_NOTHING;
    const struct sample_format *format =
        size > 64 && !guess ? smoothest_format(piece, size, volts) : NULL;
    if (format) {
        size_t count = size / format->size < MOST_SAMPLES ? size / format->size : MOST_SAMPLES;
        format->to_volts(piece, volts, count);
        if (guess_of_volts(volts, count, layout)) {
            layout->format = format;
            guess = GUESS_VIDEO;
        }
    }
    free(piece);
    return guess;
}

// By a reader of its own. Returns how many samples it got.
static size_t read_piece(struct bytes *bytes, const struct source_options *options, bool middle,
                         float *volts, size_t count)
{
    struct reader *reader;
    if (bytes_is_pipe(bytes) || reader_open(&reader, bytes, options))
        return 0;
    reader->seek(reader, middle ? reader->length / 2 : 0);
    count = reader_fill(reader, volts, count);
    reader->close(reader);
    return count;
}

static enum guess guess_of_piece(struct bytes *bytes, const struct source_options *options,
                                 bool middle, float *volts, struct source_layout *layout)
{
    if (layout->format)
        return guess_of_bytes(bytes, middle ? bytes_size(bytes) / 2 : 0, volts, layout);
    size_t count = read_piece(bytes, options, middle, volts, MOST_SAMPLES);
    if (count >= FM_SAMPLES && fm_recognise(volts + count - FM_SAMPLES, FM_SAMPLES))
        return GUESS_FM;
    return guess_of_volts(volts, count, layout) ? GUESS_VIDEO : GUESS_NOTHING;
}

enum guess guess_layout(struct bytes *bytes, const struct source_options *options,
                        struct source_layout *layout)
{
    float *volts = malloc(MOST_SAMPLES * sizeof *volts);
    enum guess guess = GUESS_NOTHING;
    for (int middle = 0; volts && !guess && middle <= !bytes_is_pipe(bytes); middle++)
        guess = guess_of_piece(bytes, options, middle, volts, layout);
    free(volts);
    return guess;
}

bool guess_is_fm(struct bytes *bytes, const struct source_options *options)
{
    float *volts = malloc(FM_SAMPLES * sizeof *volts);
    bool is_fm = volts && fm_recognise(volts, read_piece(bytes, options, true, volts, FM_SAMPLES));
    free(volts);
    return is_fm;
}
