// WAV and FLAC, through libsndfile. Of several channels the first is taken.
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>

#include "media/signal/reader.h"
#include "util/failure.h"

enum { BLOCK_SAMPLES = 8192 };

struct sound {
    struct reader reader;
    struct bytes *bytes;
    sf_count_t offset;
    SNDFILE *file;
    SF_INFO info;
};

static sf_count_t io_length(void *context)
{
    const struct sound *sound = context;
    return bytes_is_pipe(sound->bytes) ? SF_COUNT_MAX / 2 : (sf_count_t)bytes_size(sound->bytes);
}

static sf_count_t io_seek(sf_count_t offset, int whence, void *context)
{
    struct sound *sound = context;
    sf_count_t from = whence == SEEK_CUR   ? sound->offset
                      : whence == SEEK_END ? io_length(sound)
                                           : 0;
    return sound->offset = from + offset;
}

static sf_count_t io_read(void *into, sf_count_t count, void *context)
{
    struct sound *sound = context;
    count = (sf_count_t)bytes_read(sound->bytes, (uint64_t)sound->offset, into, (size_t)count);
    sound->offset += count;
    return count;
}

static sf_count_t io_tell(void *context)
{
    return ((const struct sound *)context)->offset;
}

// Opening afresh also rewinds a FLAC stream that does not know its length, where seeking fails.
static bool start(struct sound *sound)
{
    SF_VIRTUAL_IO io = {io_length, io_seek, io_read, NULL, io_tell};
    if (sound->file)
        sf_close(sound->file);
    sound->offset = 0;
    sound->info = (SF_INFO){0};
    sound->file = sf_open_virtual(&io, SFM_READ, &sound->info, sound);
    return sound->file != NULL;
}

static size_t sound_read(struct reader *reader, float *volts, size_t count)
{
    struct sound *sound = (struct sound *)reader;
    float block[BLOCK_SAMPLES];
    size_t channels = (size_t)sound->info.channels;
    if (!sound->file)
        return 0;
    if (count > BLOCK_SAMPLES / channels)
        count = BLOCK_SAMPLES / channels;

    count = (size_t)sf_readf_float(sound->file, block, (sf_count_t)count);
    for (size_t i = 0; i < count; i++)
        volts[i] = block[i * channels];
    // A capture that was stopped ends in a broken block; damage further up is an error.
    if (!count && sf_error(sound->file) && (uint64_t)sound->offset < bytes_size(sound->bytes))
        reader->fault = "it is damaged";
    return count;
}

static uint64_t sound_seek(struct reader *reader, uint64_t sample)
{
    struct sound *sound = (struct sound *)reader;
    if (sample && reader->length && sf_seek(sound->file, (sf_count_t)sample, SEEK_SET) >= 0)
        return sample;
    if (!start(sound))
        reader->fault = "it cannot be played again";
    return 0;
}

static void sound_close(struct reader *reader)
{
    struct sound *sound = (struct sound *)reader;
    if (sound->file)
        sf_close(sound->file);
    free(sound);
}

bool sound_recognise(struct bytes *bytes)
{
    char head[12] = "";
    bytes_read(bytes, 0, head, sizeof head);
    return memcmp(head, "fLaC", 4) == 0 || memcmp(head + 8, "WAVE", 4) == 0 ||
           memcmp(head, "riff", 4) == 0;
}

const char *sound_open(struct reader **reader, struct bytes *bytes)
{
    struct sound *sound = malloc(sizeof *sound);
    if (!sound)
        return OUT_OF_MEMORY;
    *sound = (struct sound){
        .reader = {.read = sound_read, .seek = sound_seek, .close = sound_close}, .bytes = bytes};
    if (!start(sound)) {
        free(sound);
        return failure("cannot be read as WAV or FLAC: %s", sf_strerror(NULL));
    }

    // FLAC cannot state a video rate, so those who capture video write kHz for MHz.
    double rate = sound->info.samplerate;
    sound->reader.rate = rate < 1e6 ? rate * 1000 : rate;
    if (!bytes_is_pipe(bytes) && sound->info.frames < SF_COUNT_MAX)
        sound->reader.length = (uint64_t)sound->info.frames;
    *reader = &sound->reader;
    return NULL;
}
