// What a file's name says.
#ifndef PATHS_H
#define PATHS_H

#include <stdbool.h>
#include <stddef.h>

// Whether the name ends in a dot and `extension`, in either case.
bool path_has_extension(const char *path, const char *extension);

// Finds the file whose name is `path` less its last `cut` bytes, and then `end`: spelt just so, or
// else in other capitals. Gives its name, to be freed, or NULL.
char *path_find_beside(const char *path, size_t cut, const char *end);

// Whether two names lead to one regular file, or would create the same one.
bool paths_are_same(const char *one, const char *other);

#endif
