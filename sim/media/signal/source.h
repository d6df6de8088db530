// The signal at an input connector: any kind of file, as volts at 27 MHz. Converting the rate does
// not shift it in time, and memory does not grow with the file.
#ifndef SOURCE_H
#define SOURCE_H

#include <stdbool.h>

#include "media/signal/sample_format.h"
#include "util/observer.h"

enum { SOURCE_HZ = 27000000, SOURCE_LOWEST_HZ = 12000000, SOURCE_HIGHEST_HZ = 100000000 };

// 0 or NULL where the user has not said.
struct source_layout {
    double rate;
    const struct sample_format *format;
    double scale;
};

// What is played of a .tbc file with its chroma file. Anything else is always whole, and so is a
// pipe.
enum source_part { SOURCE_WHOLE, SOURCE_LUMA, SOURCE_CHROMA };

struct source_options {
    const char *path;
    struct source_layout given;    // overrides what the file says of itself
    struct source_layout fallback; // for what it does not say
    const char *suffix;            // of its options' names: "" or "-b"
    bool loop;
    uint64_t start; // the 27 MHz sample of the file with which playing begins
    const struct observer *observer;
    enum source_part part;
};

struct source;

const char *source_open(struct source **source, const struct source_options *options);
void source_close(struct source *source);

// Always gives `count` samples: 0 V after the end.
const char *source_read(struct source *source, float *volts, size_t count);

// Gives the samples that `source_read` would, and leaves them for it.
const char *source_peek(struct source *source, float *volts, size_t count);

// Why it will never end, or NULL.
const char *source_why_endless(const struct source *source);

// In samples at 27 MHz, from `start` to the end. A pipe's is 0 until that end has been read.
uint64_t source_length(const struct source *source);
bool source_length_is_final(const struct source *source); // the end has been read

// Whether the signal comes from that file, wholly or in part.
bool source_reads(const struct source *source, const char *path);

// Those files, from 0: the input itself, then any sidecar and chroma file. NULL after the last.
const char *source_file(const struct source *source, int index);

// Opens the chroma that a source of SOURCE_LUMA leaves out, or gives NULL if it leaves out none.
const char *source_open_chroma(struct source **chroma, const struct source *luma);

bool source_is_camera(const struct source *source); // it is a picture or video

// A picture or video is sent in this standard from now on, if hacktv has it.
const char *source_follow_standard(struct source *source, const char *standard);

// The options under which the file looks like video, if they are not those in force; or that it
// looks like a head's FM signal; else NULL.
const char *source_advice(struct source *source);

#endif
