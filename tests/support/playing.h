// Plays signal files as the board does, without a board. Each function fails the test if it cannot
// do its job.
#ifndef PLAYING_H
#define PLAYING_H

#include "media/signal/source.h"

enum { PLAYED_MOST = 7 << 20 };
extern float played[PLAYED_MOST]; // volts
extern char played_remarks[1024]; // since a source was last opened, one a line

struct source *play_open(struct source_options options);

// Fills `played`, and returns the signal's length, or 0 if it has not ended.
size_t play(struct source_options options, size_t count);

// Why the file cannot be opened, which must name it.
const char *play_refusal(const char *path);

// Started there, it must give what `played` holds from there on, and know that `length` is left.
void play_assert_in_step(struct source_options options, uint64_t start, uint64_t length);

// A tone of 1 MHz that starts at its peak, for a millisecond. `format` is libsndfile's.
void tone_write(const char *path, int rate, int header_hz, int format);
void tone_assert(size_t first, size_t end); // in `played`

void bytes_write(const char *path, const void *bytes, size_t size);

#endif
