// The Domesday Duplicator's .lds: four unsigned samples of 10 bits in five bytes, high bit first.
#include <stdlib.h>

#include "media/signal/reader.h"
#include "util/failure.h"

enum { BITS = 10, MIDDLE = 512, GROUP_SAMPLES = 4, GROUP_BYTES = 5, BLOCK_GROUPS = 2048 };
static const double RATE = 40e6;

struct packed {
    struct reader reader;
    struct bytes *bytes;
    uint64_t offset; // of the next block
    uint8_t block[BLOCK_GROUPS * GROUP_BYTES];
    size_t used, count; // samples
};

static size_t packed_read(struct reader *reader, float *volts, size_t count)
{
    struct packed *packed = (struct packed *)reader;
    if (packed->used == packed->count) {
        size_t size =
            bytes_read(packed->bytes, packed->offset, packed->block, sizeof packed->block);
        packed->offset += size;
        packed->used = 0;
        packed->count = size / GROUP_BYTES * GROUP_SAMPLES;
    }
    size_t done = 0;
    for (; done < count && packed->used < packed->count; done++) {
        size_t bit = packed->used++ * BITS;
        const uint8_t *pair = packed->block + bit / 8;
        int code = (pair[0] << 8 | pair[1]) >> (16 - BITS - bit % 8) & ((1 << BITS) - 1);
        volts[done] = (float)(code - MIDDLE) / MIDDLE;
    }
    return done;
}

static uint64_t packed_seek(struct reader *reader, uint64_t sample)
{
    struct packed *packed = (struct packed *)reader;
    packed->offset = sample / GROUP_SAMPLES * GROUP_BYTES;
    packed->used = packed->count;
    return sample / GROUP_SAMPLES * GROUP_SAMPLES;
}

static void packed_close(struct reader *reader)
{
    free(reader);
}

const char *packed_open(struct reader **reader, struct bytes *bytes)
{
    struct packed *packed = calloc(1, sizeof *packed);
    if (!packed)
        return OUT_OF_MEMORY;
    packed->bytes = bytes;
    packed->reader = (struct reader){packed_read, packed_seek, packed_close, .rate = RATE};
    if (!bytes_is_pipe(bytes))
        packed->reader.length = bytes_size(bytes) / GROUP_BYTES * GROUP_SAMPLES;
    *reader = &packed->reader;
    return NULL;
}
