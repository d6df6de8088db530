// Works out how a file that will not lock is really laid out, from the start of it. Each function
// changes those parts of `layout` that are clearly wrong, and none unless it finds lines of video.
#ifndef GUESS_H
#define GUESS_H

#include "media/signal/reader.h"
#include "media/signal/source.h"

void guess_of_bytes(struct bytes *bytes, struct source_layout *layout);
void guess_of_reader(struct reader *reader, struct source_layout *layout); // rate and scale

#endif
