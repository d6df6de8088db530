#include "media/signal/source.h"

#include <math.h>
#include <soxr.h>
#include <stdlib.h>
#include <string.h>

#include "media/signal/guess.h"
#include "media/signal/reader.h"
#include "util/failure.h"
#include "util/paths.h"

enum { BLOCK_SAMPLES = 4096, SETTLING = 4096 }; // the rate converter forgets within SETTLING
static const float WILDEST_VOLTS = 100;         // keeps infinities out of the rate converter

struct source {
    struct source_options options;
    const char *name;
    struct source_layout layout; // as in force; no format unless the file is headerless
    struct bytes *bytes;
    struct reader *reader;
    enum file_kind kind;
    soxr_t converter; // NULL at 27 MHz

    float block[BLOCK_SAMPLES];
    size_t block_used, block_count;
    uint64_t position; // in the file, at 27 MHz
    bool ended;

    float *ahead; // converted for `source_peek`, and not yet read
    size_t ahead_used, ahead_count;
};

static void fill_block(struct source *source)
{
    struct reader *reader = source->reader;
    size_t count = reader->read(reader, source->block, BLOCK_SAMPLES);
    if (!count && source->options.loop && !reader->fault) {
        reader->seek(reader, 0);
        count = reader->read(reader, source->block, BLOCK_SAMPLES);
    }
    float scale = (float)source->layout.scale;
    for (size_t i = 0; i < count; i++) {
        float volts = source->block[i] * scale;
        if (!(fabsf(volts) < WILDEST_VOLTS))
            volts = isnan(volts) ? 0 : copysignf(WILDEST_VOLTS, volts);
        source->block[i] = volts;
    }
    source->block_used = 0;
    source->block_count = count;
}

// Takes up to `wanted` of the file's own samples.
static size_t take(void *context, soxr_in_t *samples, size_t wanted)
{
    struct source *source = context;
    if (source->block_used == source->block_count)
        fill_block(source);
    size_t left = source->block_count - source->block_used;
    size_t count = wanted < left ? wanted : left;
    *samples = source->block + source->block_used;
    source->block_used += count;
    return count;
}

static const char *fault(const struct source *source)
{
    if (source->bytes && bytes_errno(source->bytes))
        return strerror(bytes_errno(source->bytes));
    return source->reader->fault;
}

static size_t convert(struct source *source, float *volts, size_t count)
{
    size_t done = 0;
    while (done < count && !source->ended) {
        size_t got;
        if (source->converter) {
            got = soxr_output(source->converter, volts + done, count - done);
        } else {
            soxr_in_t samples;
            got = take(source, &samples, count - done);
            memcpy(volts + done, samples, got * sizeof *volts);
        }
        source->ended = got == 0;
        done += got;
    }
    source->position += done;
    return done;
}

const char *source_read(struct source *source, float *volts, size_t count)
{
    size_t done = source->ahead_count - source->ahead_used;
    done = done < count ? done : count;
    if (done)
        memcpy(volts, source->ahead + source->ahead_used, done * sizeof *volts);
    source->ahead_used += done;
    done += convert(source, volts + done, count - done);
    memset(volts + done, 0, (count - done) * sizeof *volts);
    return fault(source) ? failure("%s: %s", source->name, fault(source)) : NULL;
}

const char *source_peek(struct source *source, float *volts, size_t count)
{
    size_t used = source->ahead_used;
    if (used + count > source->ahead_count) {
        float *ahead = realloc(source->ahead, (used + count) * sizeof *ahead);
        if (!ahead)
            return OUT_OF_MEMORY;
        source->ahead = ahead;
        source->ahead_count +=
            convert(source, ahead + source->ahead_count, used + count - source->ahead_count);
    }
    const char *why = source_read(source, volts, count);
    source->ahead_used = used;
    return why;
}

static double first_given(double one, double other)
{
    return one != 0 ? one : other;
}

static const char *choose_rate(struct source *source)
{
    const struct source_options *options = &source->options;
    double stated = source->reader->rate;
    double rate = first_given(source_is_camera(source) ? 0 : options->given.rate, stated);
    rate = source->layout.rate = first_given(rate, first_given(options->fallback.rate, SOURCE_HZ));
    if (rate < SOURCE_LOWEST_HZ || rate > SOURCE_HIGHEST_HZ)
        return failure("its header gives %.8g MS/s, which is outside %d to %d; give --rate%s",
                       rate / 1e6, SOURCE_LOWEST_HZ / 1000000, SOURCE_HIGHEST_HZ / 1000000,
                       options->suffix);
    if (stated != 0 && options->given.rate == 0 && !source_is_camera(source))
        observer_remark(options->observer, "%s: taking its rate as %.8g MS/s", source->name,
                        rate / 1e6);
    if (rate == SOURCE_HZ)
        return NULL;

    soxr_error_t error;
    soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, SOXR_HI_PREC_CLOCK);
    source->converter = soxr_create(rate, SOURCE_HZ, 1, &error, NULL, &quality, NULL);
    return error ? error : soxr_set_input_fn(source->converter, take, source, BLOCK_SAMPLES);
}

static uint64_t whole_length(const struct source *source)
{
    return (uint64_t)llroundl((long double)source->reader->length * SOURCE_HZ /
                              source->layout.rate);
}

static long double own_sample(const struct source *source, uint64_t position)
{
    return (long double)position * source->layout.rate / SOURCE_HZ;
}

// The rate converter begins with one of its samples on one of the file's. So it must begin where
// the two coincide, which at a whole number of hertz they do at least once a second.
static uint64_t coincidence_before(const struct source *source, uint64_t position)
{
    double step = source->layout.rate / SOURCE_HZ, least = 1;
    double fraction = (double)fmodl(own_sample(source, position), 1);
    uint64_t best = 0;
    for (uint64_t back = 0; back <= position && back < SOURCE_HZ && least > 1e-4; back++) {
        double own = fraction - (double)back * step, error = fabs(own - rint(own));
        if (error < least) {
            least = error;
            best = position - back;
        }
    }
    return best;
}

// Moves the reader, which stands at its start, on to that sample; or to its end.
static void skip_to(struct source *source, uint64_t sample)
{
    struct reader *reader = source->reader;
    if (reader->length && source->options.loop)
        sample %= reader->length;
    if (sample && !bytes_is_pipe(source->bytes))
        sample -= reader->seek(reader, sample);
    soxr_in_t samples;
    for (size_t got = 1; sample && got && !observer_halted(source->options.observer); sample -= got)
        got = take(source, &samples, sample < BLOCK_SAMPLES ? sample : BLOCK_SAMPLES);
}

// From a reader that has just been opened. Reads ahead, so that a file's faults show at once.
static const char *go_to_start(struct source *source)
{
    uint64_t start = source->options.start;
    source->position = source->block_used = source->block_count = 0;
    source->ahead_used = source->ahead_count = 0;
    if (start && source->reader->length && !source->options.loop && start >= whole_length(source)) {
        source->ended = true;
        return NULL;
    }
    source->position = !source->converter ? start
                       : start > SETTLING ? coincidence_before(source, start - SETTLING)
                                          : 0;
    skip_to(source, (uint64_t)llroundl(own_sample(source, source->position)));
    if (source->block_used == source->block_count)
        fill_block(source);
    float unwanted[BLOCK_SAMPLES];
    while (source->position < start && !source->ended) {
        uint64_t left = start - source->position;
        convert(source, unwanted, left < BLOCK_SAMPLES ? left : BLOCK_SAMPLES);
    }
    return start && observer_halted(source->options.observer) ? INTERRUPTED : fault(source);
}

// Its rate and levels are beyond doubt.
static bool is_decoded(const struct source *source)
{
    return source->kind == KIND_TBC || source_is_camera(source);
}

static const char *fm_warning(const struct source *source)
{
    return failure("%s looks like the FM signal from the head of a tape deck or disc player, and "
                   "not like video; vhs-decode or ld-decode turns that into a .tbc",
                   source->name);
}

static const char *start(struct source *source)
{
    const struct source_options *options = &source->options;
    char first;
    if (!bytes_read(source->bytes, 0, &first, 1))
        return bytes_errno(source->bytes) ? strerror(bytes_errno(source->bytes)) : "it is empty";
    source->kind = reader_kind(source->bytes, options);
    source->layout.format = source->kind == KIND_HEADERLESS ? reader_format(options) : NULL;
    double fallback_scale = source->kind == KIND_TBC ? 0 : options->fallback.scale;
    source->layout.scale = first_given(options->given.scale, first_given(fallback_scale, 1));

    const char *why = reader_open(&source->reader, source->bytes, options);
    if (why || (why = choose_rate(source)) || (why = go_to_start(source)))
        return why;
    if (!is_decoded(source) && guess_is_fm(source->bytes, options))
        observer_remark(options->observer, "%s", fm_warning(source));
    return source->block_count || options->start ? NULL : "it holds no samples";
}

const char *source_open(struct source **opened, const struct source_options *options)
{
    struct source *source = calloc(1, sizeof *source);
    if (!source)
        return OUT_OF_MEMORY;
    source->options = *options;
    source->name = strcmp(options->path, "-") == 0 ? "standard input" : options->path;

    const char *why = bytes_open(&source->bytes, options->path, options->loop, options->observer);
    if (!why && (why = start(source)))
        why = failure("%s: %s", source->name, why);
    if (why)
        source_close(source);
    else
        *opened = source;
    return why;
}

const char *source_open_chroma(struct source **chroma, const struct source *luma)
{
    struct source_options options = luma->options;
    options.part = SOURCE_CHROMA;
    options.observer = NULL; // all has been said
    *chroma = NULL;
    return luma->reader->parted ? source_open(chroma, &options) : NULL;
}

void source_close(struct source *source)
{
    if (!source)
        return;
    if (source->converter)
        soxr_delete(source->converter);
    if (source->reader)
        source->reader->close(source->reader);
    bytes_close(source->bytes);
    free(source->ahead);
    free(source);
}

const char *source_why_endless(const struct source *source)
{
    if (source->reader->endless)
        return "a still picture never ends";
    return source->options.loop ? "an input that loops never ends" : NULL;
}

uint64_t source_length(const struct source *source)
{
    uint64_t end = source->ended ? source->position : whole_length(source);
    return end > source->options.start ? end - source->options.start : 0;
}

bool source_length_is_final(const struct source *source)
{
    return source->ended && source->ahead_used == source->ahead_count;
}

bool source_reads(const struct source *source, const char *path)
{
    for (int i = 0; source_file(source, i); i++)
        if (paths_are_same(source_file(source, i), path))
            return true;
    return false;
}

const char *source_file(const struct source *source, int index)
{
    return index ? source->reader->companions[index - 1] : source->options.path;
}

bool source_is_camera(const struct source *source)
{
    return source->kind == KIND_STILL || source->kind == KIND_VIDEO;
}

const char *source_follow_standard(struct source *source, const char *standard)
{
    if (!source_is_camera(source) || source->ended || !camera_has_standard(standard))
        return NULL;
    struct reader *reader;
    const char *why = camera_open(&reader, source->bytes, &source->options, standard);
    if (why)
        return failure("%s: %s", source->name, why);
    source->reader->close(source->reader);
    source->reader = reader;
    why = go_to_start(source);
    return why ? failure("%s: %s", source->name, why) : NULL;
}

const char *source_advice(struct source *source)
{
    if (is_decoded(source))
        return NULL;
    struct source_layout likely = source->layout;
    if (guess_layout(source->bytes, &source->options, &likely) == GUESS_FM)
        return fm_warning(source);

    const char *suffix = source->options.suffix, *advice = "";
    if (likely.rate != source->layout.rate)
        advice = failure(" --rate%s %.0f", suffix, likely.rate);
    if (likely.format && likely.format != source->layout.format)
        advice = failure("%s --format%s %s", advice, suffix, likely.format->name);
    if (likely.scale != source->layout.scale)
        advice = failure("%s --scale%s %g", advice, suffix, likely.scale);
    return *advice ? failure("%s looks like video with%s", source->name, advice) : NULL;
}
