#include "util/observer.h"

#include <stdarg.h>
#include <stdio.h>

void observer_remark(const struct observer *observer, const char *format, ...)
{
    if (!observer || !observer->remark)
        return;
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    observer->remark(observer->context, text);
}

void observer_printed(const struct observer *observer, const char *line)
{
    if (observer && observer->printed)
        observer->printed(observer->context, line);
}

void observer_fraction(const struct observer *observer, double done)
{
    if (observer && observer->fraction)
        observer->fraction(observer->context, done);
}

void observer_simulated(const struct observer *observer, double seconds)
{
    if (observer && observer->simulated)
        observer->simulated(observer->context, seconds);
}

bool observer_halted(const struct observer *observer)
{
    return observer && observer->halted && observer->halted(observer->context);
}

bool observer_relents(const struct observer *observer)
{
    return observer && observer->relent && observer->relent(observer->context);
}
