// A file or a pipe, read by offset. A pipe can be read in any order within its first BYTES_HEAD
// bytes, and again anywhere if it is spooled to a temporary file.
#ifndef BYTES_H
#define BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "util/observer.h"

enum { BYTES_HEAD = 8 << 20 };

struct bytes;

// "-" is standard input.
const char *bytes_open(struct bytes **bytes, const char *path, bool spool,
                       const struct observer *observer);
void bytes_close(struct bytes *bytes);

// Returns fewer than `count` at the end, after an error, or where a pipe cannot go.
size_t bytes_read(struct bytes *bytes, uint64_t offset, void *into, size_t count);
int bytes_errno(const struct bytes *bytes); // of the first failed read, or 0

bool bytes_is_pipe(const struct bytes *bytes);
uint64_t bytes_size(const struct bytes *bytes); // of a pipe: so far

#endif
