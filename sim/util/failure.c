#include "util/failure.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { KEPT = 4 };

const char *failure(const char *format, ...)
{
    static _Thread_local char reasons[KEPT][FAILURE_SIZE];
    static _Thread_local unsigned next;

    char text[FAILURE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return memcpy(reasons[next++ % KEPT], text, strlen(text) + 1);
}

const char *failure_of_file(const char *path)
{
    return failure("%s: %s", path, strerror(errno));
}
