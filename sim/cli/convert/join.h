// Reads the finished parts into the output. With sound it goes through them twice: first for the
// pictures' times alone, from which each file's sound is made, so that FFmpeg never waits for it.
#ifndef JOIN_H
#define JOIN_H

#include "cli/convert/output.h"

// `*end` is where the span or the input ended. The caller commits the output.
const char *join_parts(struct output *output, int64_t *end);

#endif
