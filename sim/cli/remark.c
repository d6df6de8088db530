#include "cli/remark.h"

#include <stdarg.h>
#include <stdio.h>

#include "cli/interrupt.h"
#include "cli/progress.h"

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

static void on_remark(void *context, const char *text)
{
    (void)context;
    remark("%s", text);
}

static void on_printed(void *context, const char *line)
{
    (void)context;
    progress_hide();
    fprintf(stderr, "%s\n", line);
}

static void on_fraction(void *context, double done)
{
    (void)context;
    progress_fraction(done);
}

static void on_simulated(void *context, double seconds)
{
    (void)context;
    progress_simulated(seconds);
}

static bool is_halted(void *context)
{
    (void)context;
    return interrupt_pending();
}

static bool relent(void *context)
{
    (void)context;
    return interrupt_take();
}

const struct observer terminal_observer = {.remark = on_remark,
                                           .printed = on_printed,
                                           .fraction = on_fraction,
                                           .simulated = on_simulated,
                                           .halted = is_halted,
                                           .relent = relent};
