// What a file's name says.
#ifndef PATHS_H
#define PATHS_H

#include <stdbool.h>

// Whether the name ends in a dot and `extension`, in either case.
bool path_has_extension(const char *path, const char *extension);

// Whether two names lead to one regular file, or would create the same one.
bool paths_are_same(const char *one, const char *other);

#endif
