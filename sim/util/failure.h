// How the host program reports trouble. As in the firmware, a function that can fail returns NULL,
// or the reason in words for the user.
#ifndef FAILURE_H
#define FAILURE_H

#define OUT_OF_MEMORY "out of memory"

enum { FAILURE_SIZE = 2048 };

// Formats a reason. An earlier reason may be among the arguments. Like errno it belongs to the
// calling thread, and it lasts for three more calls.
const char *failure(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

// "PATH: " and what errno means.
const char *failure_of_file(const char *path) __attribute__((returns_nonnull));

#endif
