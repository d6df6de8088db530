// FLAC, bare or in Ogg, through libFLAC. Of several channels the first is taken.
//
// The length in the header is no use: a capture through a pipe has none, and at 40 MS/s its 36 bits
// overflow in half an hour. Each frame carries its own place, so this goes by those.
#include <FLAC/stream_decoder.h>
#include <math.h>
#include <stdlib.h>

#include "media/signal/reader.h"
#include "util/failure.h"

enum { NEAR_BYTES = 1 << 17 }; // so little is sooner decoded than searched

struct flac {
    struct reader reader;
    struct bytes *bytes;
    bool in_ogg;
    uint64_t offset;
    FLAC__StreamDecoder *decoder;
    bool stumbled;   // over something that is no whole frame
    uint64_t origin; // the number of the first sample; not 0 in a piece cut from a longer file

    uint64_t first; // the number of this frame's first sample
    size_t used, count;
    float frame[FLAC__MAX_BLOCK_SIZE + 1];
};

static FLAC__StreamDecoderReadStatus on_read(const FLAC__StreamDecoder *decoder, FLAC__byte *into,
                                             size_t *size, void *context)
{
    (void)decoder;
    struct flac *flac = context;
    flac->offset += *size = bytes_read(flac->bytes, flac->offset, into, *size);
    return *size ? FLAC__STREAM_DECODER_READ_STATUS_CONTINUE
                 : FLAC__STREAM_DECODER_READ_STATUS_END_OF_STREAM;
}

static FLAC__StreamDecoderWriteStatus on_frame(const FLAC__StreamDecoder *decoder,
                                               const FLAC__Frame *frame,
                                               const FLAC__int32 *const *channels, void *context)
{
    (void)decoder;
    struct flac *flac = context;
    if (flac->count) { // libFLAC makes up silence for frames that are missing
        flac->stumbled = true;
        return FLAC__STREAM_DECODER_WRITE_STATUS_ABORT;
    }
    float step = ldexpf(2, -(int)frame->header.bits_per_sample);
    flac->first = frame->header.number.sample_number;
    flac->count = frame->header.blocksize;
    for (size_t i = 0; i < flac->count; i++)
        flac->frame[i] = (float)channels[0][i] * step;
    if (flac->reader.rate == 0)
        flac->reader.rate = reader_rate_of_header(frame->header.sample_rate);
    return FLAC__STREAM_DECODER_WRITE_STATUS_CONTINUE;
}

static void on_error(const FLAC__StreamDecoder *decoder, FLAC__StreamDecoderErrorStatus status,
                     void *context)
{
    (void)decoder, (void)status;
    ((struct flac *)context)->stumbled = true;
}

static bool next_frame(struct flac *flac)
{
    flac->used = flac->count = 0;
    while (!flac->count &&
           FLAC__stream_decoder_get_state(flac->decoder) < FLAC__STREAM_DECODER_END_OF_STREAM &&
           FLAC__stream_decoder_process_single(flac->decoder))
        continue;
    return flac->count;
}

// Decodes the first whole frame from that byte on.
static bool frame_from(struct flac *flac, uint64_t offset)
{
    FLAC__StreamDecoder *decoder = flac->decoder;
    FLAC__stream_decoder_finish(decoder);
    flac->offset = flac->used = flac->count = 0;
    if ((flac->in_ogg ? FLAC__stream_decoder_init_ogg_stream : FLAC__stream_decoder_init_stream)(
            decoder, on_read, NULL, NULL, NULL, NULL, on_frame, NULL, on_error, flac) !=
            FLAC__STREAM_DECODER_INIT_STATUS_OK ||
        !FLAC__stream_decoder_process_until_end_of_metadata(decoder))
        return false;
    if (offset) {
        FLAC__stream_decoder_flush(decoder);
        flac->offset = offset;
    }
    bool found = next_frame(flac);
    flac->stumbled = false;
    return found;
}

static size_t flac_read(struct reader *reader, float *volts, size_t count)
{
    struct flac *flac = (struct flac *)reader;
    // A capture that was stopped ends in a broken frame; damage further up is an error.
    if (flac->used == flac->count && next_frame(flac) && flac->stumbled)
        reader->fault = "it is damaged";
    size_t done = 0;
    while (done < count && flac->used < flac->count && !reader->fault)
        volts[done++] = flac->frame[flac->used++];
    return done;
}

static uint64_t flac_seek(struct reader *reader, uint64_t sample)
{
    struct flac *flac = (struct flac *)reader;
    uint64_t low = 0, high = sample ? bytes_size(flac->bytes) : 0;
    while (high - low > NEAR_BYTES) {
        uint64_t middle = low + (high - low) / 2;
        *(frame_from(flac, middle) && flac->first - flac->origin <= sample ? &low : &high) = middle;
    }
    if (frame_from(flac, low))
        return flac->first - flac->origin;
    reader->fault = "it cannot be played again";
    return 0;
}

static uint64_t find_length(struct flac *flac)
{
    uint64_t size = bytes_size(flac->bytes), back = NEAR_BYTES, end = 0;
    while (back < size && !frame_from(flac, size - back))
        back *= 2;
    for (bool more = back < size || frame_from(flac, 0); more; more = next_frame(flac))
        end = flac->first + flac->count;
    return end > flac->origin ? end - flac->origin : 0;
}

static void flac_close(struct reader *reader)
{
    FLAC__stream_decoder_delete(((struct flac *)reader)->decoder);
    free(reader);
}

const char *flac_open(struct reader **reader, struct bytes *bytes, bool in_ogg)
{
    struct flac *flac = calloc(1, sizeof *flac);
    if (!flac || !(flac->decoder = FLAC__stream_decoder_new())) {
        free(flac);
        return OUT_OF_MEMORY;
    }
    flac->reader = (struct reader){.read = flac_read, .seek = flac_seek, .close = flac_close};
    flac->bytes = bytes;
    flac->in_ogg = in_ogg;
    if (!frame_from(flac, 0)) {
        flac_close(&flac->reader);
        return "cannot be read as WAV or FLAC: it holds no whole frame of FLAC";
    }
    flac->origin = flac->first;
    if (!bytes_is_pipe(bytes)) {
        flac->reader.length = find_length(flac);
        flac_seek(&flac->reader, 0);
    }
    *reader = &flac->reader;
    return NULL;
}
