// A function that can fail returns NULL, or the reason in words for the user.
#ifndef REASON_H
#define REASON_H

// Formats such a reason. It lasts until the next call.
const char *reason(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
