#include "util/failure.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "util/progress.h"

enum { KEPT = 4, REASON_SIZE = 2048 };

const char *failure(const char *format, ...)
{
    static char reasons[KEPT][REASON_SIZE];
    static unsigned next;

    char text[REASON_SIZE];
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

void remark(const char *format, ...)
{
    progress_hide();
    va_list arguments;
    va_start(arguments, format);
    fputs("backporch: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}
