// WAV and its kin, through libsndfile. Of several channels the first is taken.
#include <sndfile.h>
#include <stdlib.h>

#include "media/signal/reader.h"
#include "media/signal/wave_header.h"
#include "util/failure.h"

enum { BLOCK_SAMPLES = 8192 };

struct wave {
    struct reader reader;
    struct bytes *bytes;
    sf_count_t base, size, offset; // libsndfile sees `size` bytes from `base`
    SNDFILE *file;
    SF_INFO info;
};

static sf_count_t io_length(void *context)
{
    return ((const struct wave *)context)->size;
}

static sf_count_t io_seek(sf_count_t offset, int whence, void *context)
{
    struct wave *wave = context;
    sf_count_t from = whence == SEEK_CUR ? wave->offset : whence == SEEK_END ? wave->size : 0;
    if (offset < -from || offset > SF_COUNT_MAX / 2 - from)
        return -1;
    return wave->offset = from + offset;
}

static sf_count_t io_read(void *into, sf_count_t count, void *context)
{
    struct wave *wave = context;
    count = count < wave->size - wave->offset ? count : wave->size - wave->offset;
    if (count <= 0)
        return 0;
    count = (sf_count_t)bytes_read(wave->bytes, (uint64_t)(wave->base + wave->offset), into,
                                   (size_t)count);
    wave->offset += count;
    return count;
}

static sf_count_t io_tell(void *context)
{
    return ((const struct wave *)context)->offset;
}

static size_t wave_read(struct reader *reader, float *volts, size_t count)
{
    struct wave *wave = (struct wave *)reader;
    float block[BLOCK_SAMPLES];
    size_t channels = (size_t)wave->info.channels;
    if (count > BLOCK_SAMPLES / channels)
        count = BLOCK_SAMPLES / channels;

    count = (size_t)sf_readf_float(wave->file, block, (sf_count_t)count);
    for (size_t i = 0; i < count; i++)
        volts[i] = block[i * channels];
    return count;
}

static uint64_t wave_seek(struct reader *reader, uint64_t sample)
{
    if (sf_seek(((struct wave *)reader)->file, (sf_count_t)sample, SEEK_SET) < 0)
        reader->fault = "it can only be played once, from its start";
    return sample;
}

static void wave_close(struct reader *reader)
{
    sf_close(((struct wave *)reader)->file);
    free(reader);
}

// libsndfile believes a header's length. So it is shown plain samples without their header.
static void hide_header(struct wave *wave, const struct wave_header *header)
{
    static const int integers[] = {SF_FORMAT_PCM_U8, SF_FORMAT_PCM_16, SF_FORMAT_PCM_24,
                                   SF_FORMAT_PCM_32};
    int format = !header->is_float           ? integers[header->sample_bytes - 1]
                 : header->sample_bytes == 4 ? SF_FORMAT_FLOAT
                                             : SF_FORMAT_DOUBLE;
    wave->info = (SF_INFO){.samplerate = 1,
                           .channels = (int)header->channels,
                           .format = SF_FORMAT_RAW | SF_ENDIAN_LITTLE | format};
    wave->base = (sf_count_t)header->offset;
    if (header->size != WAVE_UNKNOWN)
        wave->size = (sf_count_t)header->size;
}

const char *wave_open(struct reader **reader, struct bytes *bytes)
{
    struct wave *wave = calloc(1, sizeof *wave);
    if (!wave)
        return OUT_OF_MEMORY;
    wave->bytes = bytes;
    wave->size = bytes_is_pipe(bytes) ? SF_COUNT_MAX / 2 : (sf_count_t)bytes_size(bytes);
    struct wave_header header;
    bool plain = wave_header_read(bytes, &header);
    if (plain)
        hide_header(wave, &header);

    SF_VIRTUAL_IO io = {io_length, io_seek, io_read, NULL, io_tell};
    if (!(wave->file = sf_open_virtual(&io, SFM_READ, &wave->info, wave))) {
        free(wave);
        return failure("cannot be read as WAV or FLAC: %s", sf_strerror(NULL));
    }
    wave->reader = (struct reader){
        wave_read, wave_seek, wave_close,
        .rate = reader_rate_of_header(plain ? (double)header.rate : wave->info.samplerate)};
    if (!bytes_is_pipe(bytes) && wave->info.frames < SF_COUNT_MAX)
        wave->reader.length = (uint64_t)wave->info.frames;
    *reader = &wave->reader;
    return NULL;
}
