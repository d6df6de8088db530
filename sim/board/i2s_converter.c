#include "board/i2s_converter.h"

#include <math.h>
#include <sndfile.h>
#include <soxr.h>
#include <stdlib.h>
#include <string.h>

#include "media/video/sound_track.h"
#include "util/failure.h"

enum { CLOCK_HZ = 27000000, SOUND_HZ = 48000, WORD_BITS = 24, CHANNELS = 2 };
enum { BLOCK = 256, MOST_CHANNELS = 8 }; // the limit of `sound_track_layout`

struct i2s_converter {
    const char *path;
    SNDFILE *file;
    SF_INFO info;
    bool loop;
    soxr_t resampler;
    float in[BLOCK * MOST_CHANNELS], out[BLOCK * MOST_CHANNELS];
    uint64_t taken; // samples, at 48 kHz

    int32_t words[CHANNELS];
    unsigned bit; // falling edges of the bit clock since the channel changed
    bool bck, lrck, data;
};

// The resampler's input, which never ends.
static size_t supply(void *context, soxr_in_t *samples, size_t wanted)
{
    struct i2s_converter *converter = context;
    sf_count_t most = wanted < BLOCK ? (sf_count_t)wanted : BLOCK;
    sf_count_t count = sf_readf_float(converter->file, converter->in, most);
    if (count <= 0 && converter->loop && !sf_error(converter->file) &&
        sf_seek(converter->file, 0, SEEK_SET) == 0)
        count = sf_readf_float(converter->file, converter->in, most);
    if (count <= 0)
        memset(converter->in, 0, sizeof converter->in);
    *samples = converter->in;
    return (size_t)(count > 0 ? count : most);
}

const char *i2s_converter_open(struct i2s_converter **opened, const char *path, bool loop)
{
    struct sound_layout layout;
    const char *why = sound_track_layout(path, &layout);
    if (why)
        return why;
    struct i2s_converter *converter = calloc(1, sizeof *converter);
    if (!converter)
        return OUT_OF_MEMORY;
    converter->path = path;
    converter->loop = loop;
    if (!(converter->file = sf_open(path, SFM_READ, &converter->info)))
        why = failure("%s: cannot be read as sound: %s", path, sf_strerror(NULL));
    else if (converter->info.channels != layout.channels)
        why = failure("%s: it changed while it was being read", path);
    else
        converter->resampler =
            soxr_create(layout.rate, SOUND_HZ, (unsigned)layout.channels, &why, NULL, NULL, NULL);
    if (why || (why = soxr_set_input_fn(converter->resampler, supply, converter, BLOCK)))
        i2s_converter_close(converter);
    else
        *opened = converter;
    return why;
}

void i2s_converter_close(struct i2s_converter *converter)
{
    if (!converter)
        return;
    if (converter->resampler)
        soxr_delete(converter->resampler);
    if (converter->file)
        sf_close(converter->file);
    free(converter);
}

static void take_sample(struct i2s_converter *converter)
{
    const float full = 1 << (WORD_BITS - 1);
    size_t at = converter->taken++ % BLOCK, channels = (size_t)converter->info.channels;
    if (at == 0)
        soxr_output(converter->resampler, converter->out, BLOCK);
    for (size_t i = 0; i < CHANNELS; i++) {
        float value = converter->out[at * channels + i % channels] * full;
        converter->words[i] =
            isnan(value) ? 0 : (int32_t)lrintf(fmaxf(-full, fminf(full - 1, value)));
    }
}

bool i2s_converter_clock(struct i2s_converter *converter, const struct pins *pins, uint64_t clock)
{
    if (converter->bck && !pins->i2s_bck) {
        converter->bit = pins->i2s_lrck == converter->lrck ? converter->bit + 1 : 0;
        converter->lrck = pins->i2s_lrck;
        if (!converter->bit && !converter->lrck) {
            // The sound has gone on while the clocks stood still.
            do
                take_sample(converter);
            while (converter->taken < clock * SOUND_HZ / CLOCK_HZ);
        }
        converter->data =
            converter->bit >= 1 && converter->bit <= WORD_BITS &&
            (uint32_t)converter->words[converter->lrck] >> (WORD_BITS - converter->bit) & 1;
    }
    converter->bck = pins->i2s_bck;
    return converter->data;
}

const char *i2s_converter_fault(const struct i2s_converter *converter)
{
    if (sf_error(converter->file))
        return failure("%s: it is damaged: %s", converter->path, sf_strerror(converter->file));
    return soxr_error(converter->resampler);
}
