// Whoever runs a board: hears what happens on the way, and may call a halt. The library prints
// nothing and handles no signals, so this is its only voice. The observer, or any of its
// functions, may be NULL.
#ifndef OBSERVER_H
#define OBSERVER_H

#include <stdbool.h>

#define INTERRUPTED "interrupted" // the reason that a halted task gives

struct observer {
    void *context;
    void (*remark)(void *context, const char *text);  // worth knowing, but no failure
    void (*printed)(void *context, const char *line); // by the firmware, outside any reply
    void (*fraction)(void *context, double done);     // of the running command, from 0 to 1
    void (*simulated)(void *context, double seconds); // since reset; told often
    bool (*halted)(void *context);                    // whether to stop, as after Ctrl-C
    // Withdraws the call to halt, now that it is being met gently, so that a second one can be
    // heard. False if it will not wait for that.
    bool (*relent)(void *context);
};

void observer_remark(const struct observer *observer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void observer_printed(const struct observer *observer, const char *line);
void observer_fraction(const struct observer *observer, double done);
void observer_simulated(const struct observer *observer, double seconds);
bool observer_halted(const struct observer *observer);
bool observer_relents(const struct observer *observer);

#endif
