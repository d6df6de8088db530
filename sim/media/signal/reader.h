// One kind of input file, as volts at the file's own rate. Each kind embeds this at its start.
#ifndef READER_H
#define READER_H

#include "media/signal/bytes.h"
#include "media/signal/sample_format.h"

struct reader {
    // Returns 0 at the end, or after setting `fault`.
    size_t (*read)(struct reader *reader, float *volts, size_t count);
    // Goes to that sample or to one before it, and returns which. It may set `fault`.
    uint64_t (*seek)(struct reader *reader, uint64_t sample);
    void (*close)(struct reader *reader);

    double rate;     // Hz; 0 if the file does not say
    uint64_t length; // samples; 0 if unknown
    bool endless;
    const char *fault;
    const char *companions[3]; // other files that it reads; NULL after the last
};

// The readers borrow `bytes`.
const char *raw_open(struct reader **reader, struct bytes *bytes,
                     const struct sample_format *format);

bool sound_recognise(struct bytes *bytes); // WAV or FLAC
const char *sound_open(struct reader **reader, struct bytes *bytes);

const char *tbc_open(struct reader **reader, struct bytes *bytes, const char *path);

// A picture or video file, played by hacktv as a camera of that standard would send it.
bool camera_recognise(const char *path);
bool camera_has_standard(const char *standard);
const char *camera_open(struct reader **reader, const char *path, const char *standard, bool loop);

#endif
