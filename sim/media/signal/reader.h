// One kind of input file, as volts at the file's own rate. Each kind embeds this at its start.
#ifndef READER_H
#define READER_H

#include "media/signal/file_kind.h"
#include "media/signal/source.h"

struct reader {
    // Returns 0 at the end, or after setting `fault`.
    size_t (*read)(struct reader *reader, float *volts, size_t count);
    // Goes to that sample or to one before it, and returns which. In a pipe it can only go to 0.
    uint64_t (*seek)(struct reader *reader, uint64_t sample);
    void (*close)(struct reader *reader);

    double rate;     // Hz; 0 if the file does not say
    uint64_t length; // samples; 0 if unknown
    bool endless;
    bool parted; // it gives only the `part` that the options ask for
    const char *fault;
    const char *companions[3]; // other files that it reads; NULL after the last
};

enum file_kind reader_kind(struct bytes *bytes, const struct source_options *options);
const struct sample_format *reader_format(const struct source_options *options); // if headerless

// Opens the reader of that kind, or one of these. They all borrow `bytes` and `options`.
const char *reader_open(struct reader **reader, struct bytes *bytes,
                        const struct source_options *options);
const char *raw_open(struct reader **reader, struct bytes *bytes,
                     const struct sample_format *format);
const char *packed_open(struct reader **reader, struct bytes *bytes);
const char *wave_open(struct reader **reader, struct bytes *bytes); // WAV, RF64 or W64
const char *flac_open(struct reader **reader, struct bytes *bytes, bool in_ogg);
const char *tbc_open(struct reader **reader, struct bytes *bytes,
                     const struct source_options *options);

// A picture or video file, as a camera of that standard would send it. It loops by itself.
bool camera_has_standard(const char *standard);
const char *camera_open(struct reader **reader, struct bytes *bytes,
                        const struct source_options *options, const char *standard);

// Reads until it has `count` samples or the file ends.
static inline size_t reader_fill(struct reader *reader, float *volts, size_t count)
{
    size_t done = 0;
    for (size_t got = 1; got && done < count; done += got)
        got = reader->read(reader, volts + done, count - done);
    return done;
}

// FLAC cannot state a video rate, so those who capture video write kHz for MHz, in WAV too.
static inline double reader_rate_of_header(double hz)
{
    return hz < 1e6 ? hz * 1000 : hz;
}

#endif
