#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "protocol/reason.h"

const char *reason(const char *format, ...)
{
    static char kept[256];
    char text[sizeof kept]; // apart, because one reason may quote the last

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return memcpy(kept, text, strlen(text) + 1);
}
