#include "cli/interrupt.h"

#include <signal.h>
#include <stddef.h>

static volatile sig_atomic_t pending;

static void remember(int number)
{
    pending = number;
}

static void watch(int number)
{
    struct sigaction old, action = {.sa_handler = remember};
    sigaction(number, NULL, &old);
    if (number != SIGHUP || old.sa_handler != SIG_IGN) // as under nohup
        sigaction(number, &action, NULL);
}

void interrupt_watch(void)
{
    watch(SIGINT);
    watch(SIGTERM);
    watch(SIGHUP);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool interrupt_pending(void)
{
    return pending != 0;
}

bool interrupt_take(void)
{
    if (pending != SIGINT)
        return false;
    pending = 0;
    return true;
}

void interrupt_restore(void)
{
    if (!pending)
        pending = SIGINT;
}

void interrupt_forget(void)
{
    pending = 0;
}

void interrupt_deliver(void)
{
    if (!pending)
        return;
    signal(pending, SIG_DFL);
    raise(pending);
}
