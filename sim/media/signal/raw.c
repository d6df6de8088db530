// Headerless samples. A last sample that is cut short is left out.
#include <stdlib.h>

#include "media/signal/reader.h"
#include "util/failure.h"

enum { BLOCK_BYTES = 16384 };

struct raw {
    struct reader reader;
    struct bytes *bytes;
    const struct sample_format *format;
    uint64_t offset;
};

static size_t raw_read(struct reader *reader, float *volts, size_t count)
{
    struct raw *raw = (struct raw *)reader;
    uint8_t block[BLOCK_BYTES];
    size_t size = raw->format->size;
    size_t wanted = count * size < sizeof block ? count * size : sizeof block;

    count = bytes_read(raw->bytes, raw->offset, block, wanted) / size;
    raw->offset += count * size;
    raw->format->to_volts(block, volts, count);
    return count;
}

static uint64_t raw_seek(struct reader *reader, uint64_t sample)
{
    struct raw *raw = (struct raw *)reader;
    raw->offset = sample * raw->format->size;
    return sample;
}

static void raw_close(struct reader *reader)
{
    free(reader);
}

const char *raw_open(struct reader **reader, struct bytes *bytes,
                     const struct sample_format *format)
{
    struct raw *raw = malloc(sizeof *raw);
    if (!raw)
        return OUT_OF_MEMORY;
    *raw = (struct raw){.reader = {.read = raw_read, .seek = raw_seek, .close = raw_close},
                        .bytes = bytes,
                        .format = format};
    raw->reader.length = bytes_is_pipe(bytes) ? 0 : bytes_size(bytes) / format->size;
    *reader = &raw->reader;
    return NULL;
}
