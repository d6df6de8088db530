// Work for which a command waits: a free buffer, and the picture engine.
// Each function returns NULL, or the reason that it failed.
#ifndef JOBS_H
#define JOBS_H

#include "store/picture.h"

const char *job_take_buffer(uint32_t *address);

// `to` says what to make, and gets the address of a new buffer, held for the caller. After a
// failure that is NO_BUFFER.
const char *job_convert(const struct picture *from, struct picture *to);
const char *job_combine(const struct picture *left, const struct picture *right,
                        struct picture *to);

#endif
