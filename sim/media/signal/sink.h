// Writes samples at 27 MHz in the form that a file's name promises, so that they read back right:
// WAV, W64, FLAC, Ogg FLAC or a headerless format. Under any other name they are s16.
#ifndef SINK_H
#define SINK_H

#include <stdint.h>
#include <stdio.h>

struct sink;

// Fails for a name that promises what a sink cannot write.
const char *sink_check_name(const char *path);

// Borrows `stream`. No reason names the file.
const char *sink_open(struct sink **sink, FILE *stream, const char *path);
const char *sink_write(struct sink *sink, const int16_t *samples, size_t count); // 32768 is 1 V

// Completes the file. Its header gets its length, unless the stream is a pipe.
const char *sink_finish(struct sink *sink);
void sink_close(struct sink *sink); // before the stream is closed

#endif
