// The picture engine's work. A job holds the buffers that it reads and fills until it has ended,
// whatever becomes of the holds of whoever started it.
#ifndef JOBS_H
#define JOBS_H

#include "route/plan.h"
#include "store/picture.h"

enum { NO_JOB };

// Each returns the new job's number, or NO_JOB if the engine is busy. These five may be called in
// the interrupt.
uint32_t job_start_convert(const struct picture *from, const struct picture *to);
uint32_t job_start_mix(enum mix mix, const struct picture *left, const struct picture *right,
                       const struct picture *to);
uint32_t job_start_black(const struct picture *to);
bool job_has_ended(uint32_t job);
bool job_can_start(void);

// The rest wait, and return NULL or the reason that they failed.
const char *job_take_buffer(uint32_t *address);

// `to` says what to make, and gets the address of a new buffer, held for the caller. After a
// failure that is NO_BUFFER.
const char *job_convert(const struct picture *from, struct picture *to);
const char *job_combine(const struct picture *left, const struct picture *right,
                        struct picture *to); // by the plan's mix

#endif
