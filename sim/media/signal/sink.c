#include "media/signal/sink.h"

#include <FLAC/stream_encoder.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "media/signal/file_kind.h"
#include "media/signal/little_endian.h"
#include "media/signal/source.h"
#include "media/signal/wave_header.h"
#include "util/failure.h"

enum { BLOCK_SAMPLES = 4096 };

struct sink {
    FILE *stream;
    bool seekable;
    enum file_kind kind;
    const struct sample_format *format;
    FLAC__StreamEncoder *flac;
    uint64_t count;
};

const char *sink_check_name(const char *path)
{
    switch (file_kind_of_name(path)) {
    case KIND_VIDEO:
        return failure("%s: -o writes a composite signal; `backporch convert` makes a video file",
                       path);
    case KIND_STILL:
        return failure("%s: -o writes a composite signal; `backporch grab` makes a picture", path);
    case KIND_TBC:
    case KIND_PACKED:
        return failure("%s: -o cannot write that format; name it .flac, .wav or .s16", path);
    default:
        return NULL;
    }
}

static FLAC__StreamEncoderWriteStatus flac_write(const FLAC__StreamEncoder *flac,
                                                 const FLAC__byte *bytes, size_t size,
                                                 uint32_t samples, uint32_t frame, void *stream)
{
    (void)flac, (void)samples, (void)frame;
    return fwrite(bytes, 1, size, stream) == size ? FLAC__STREAM_ENCODER_WRITE_STATUS_OK
                                                  : FLAC__STREAM_ENCODER_WRITE_STATUS_FATAL_ERROR;
}

static FLAC__StreamEncoderSeekStatus flac_seek(const FLAC__StreamEncoder *flac, FLAC__uint64 offset,
                                               void *stream)
{
    (void)flac;
    return fseeko(stream, (off_t)offset, SEEK_SET) == 0 ? FLAC__STREAM_ENCODER_SEEK_STATUS_OK
                                                        : FLAC__STREAM_ENCODER_SEEK_STATUS_ERROR;
}

static FLAC__StreamEncoderTellStatus flac_tell(const FLAC__StreamEncoder *flac,
                                               FLAC__uint64 *offset, void *stream)
{
    (void)flac;
    *offset = (FLAC__uint64)ftello(stream);
    return FLAC__STREAM_ENCODER_TELL_STATUS_OK;
}

static const char *fault_of_flac(const struct sink *sink)
{
    return ferror(sink->stream) ? strerror(errno)
                                : FLAC__stream_encoder_get_resolved_state_string(sink->flac);
}

// FLAC cannot state a video rate, so it states kHz for MHz. In Ogg it states no length.
static const char *begin_flac(struct sink *sink)
{
    FLAC__StreamEncoder *flac = sink->flac = FLAC__stream_encoder_new();
    if (!flac)
        return OUT_OF_MEMORY;
    FLAC__stream_encoder_set_channels(flac, 1);
    FLAC__stream_encoder_set_bits_per_sample(flac, 16);
    FLAC__stream_encoder_set_sample_rate(flac, SOURCE_HZ / 1000);
    FLAC__StreamEncoderInitStatus status =
        sink->kind == KIND_OGG_FLAC
            ? FLAC__stream_encoder_init_ogg_stream(flac, NULL, flac_write, NULL, NULL, NULL,
                                                   sink->stream)
            : FLAC__stream_encoder_init_stream(flac, flac_write, sink->seekable ? flac_seek : NULL,
                                               sink->seekable ? flac_tell : NULL, NULL,
                                               sink->stream);
    return status == FLAC__STREAM_ENCODER_INIT_STATUS_OK ? NULL : fault_of_flac(sink);
}

static bool is_wave(const struct sink *sink)
{
    return sink->kind == KIND_WAV || sink->kind == KIND_W64;
}

const char *sink_open(struct sink **opened, FILE *stream, const char *path)
{
    struct sink *sink = malloc(sizeof *sink);
    if (!sink)
        return OUT_OF_MEMORY;
    const struct sample_format *format = sample_format_of_path(path);
    *sink = (struct sink){.stream = stream,
                          .seekable = ftello(stream) == 0,
                          .kind = file_kind_of_name(path),
                          .format = format ? format : &sample_formats[FORMAT_S16]};
    if (is_wave(sink))
        wave_header_write(stream, sink->kind == KIND_W64, SOURCE_HZ, WAVE_UNKNOWN);
    const char *why =
        sink->kind == KIND_FLAC || sink->kind == KIND_OGG_FLAC ? begin_flac(sink) : NULL;
    if (why)
        sink_close(sink);
    else
        *opened = sink;
    return why;
}

static const char *write_block(struct sink *sink, const int16_t *samples, size_t count)
{
    if (sink->flac) {
        FLAC__int32 words[BLOCK_SAMPLES];
        for (size_t n = 0; n < count; n++)
            words[n] = samples[n];
        bool taken = FLAC__stream_encoder_process_interleaved(sink->flac, words, (uint32_t)count);
        return taken ? NULL : fault_of_flac(sink);
    }
    uint8_t bytes[BLOCK_SAMPLES * sizeof(float)];
    size_t size = sink->format->size;
    for (size_t n = 0; n < count; n++)
        little_endian_put(bytes + n * size, size, sink->format->code_of(samples[n]));
    return fwrite(bytes, size, count, sink->stream) == count ? NULL : strerror(errno);
}

const char *sink_write(struct sink *sink, const int16_t *samples, size_t count)
{
    const char *why = NULL;
    for (size_t done = 0; done < count && !why; done += BLOCK_SAMPLES)
        why = write_block(sink, samples + done,
                          count - done < BLOCK_SAMPLES ? count - done : BLOCK_SAMPLES);
    sink->count += count;
    return why;
}

const char *sink_finish(struct sink *sink)
{
    if (sink->flac)
        return FLAC__stream_encoder_finish(sink->flac) ? NULL : fault_of_flac(sink);
    if (!is_wave(sink) || !sink->seekable)
        return NULL;
    if (fseeko(sink->stream, 0, SEEK_SET) != 0)
        return strerror(errno);
    wave_header_write(sink->stream, sink->kind == KIND_W64, SOURCE_HZ,
                      sink->count * sizeof(int16_t));
    return NULL;
}

void sink_close(struct sink *sink)
{
    if (sink && sink->flac)
        FLAC__stream_encoder_delete(sink->flac);
    free(sink);
}
