#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "protocol/reason.h"

// In the host's library each thread has its own. The firmware has no threads.
#ifdef __linux__
#define OF_THREAD _Thread_local
#else
#define OF_THREAD
#endif

const char *reason(const char *format, ...)
{
    static OF_THREAD char kept[256];
    char text[sizeof kept]; // apart, because one reason may quote the last

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return memcpy(kept, text, strlen(text) + 1);
}
