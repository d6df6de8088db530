#include "core/wait.h"

#include "core/feature.h"
#include "core/hardware.h"
#include "core/uart.h"

enum { SIGN_OF_LIFE = 0x16, SIGN_OF_LIFE_MS = 20, POLL_DUE_MS = 3 };

static bool aborted, showing_life;
static uint32_t last_sign_ms, last_poll_ms;

uint32_t time_ms(void)
{
    return reg_read(REG_SYSTEM_MS);
}

// The hardware's count wraps after 49.7 days. `wait_yield` looks often enough to see each wrap.
static uint64_t uptime_ms(void)
{
    static uint64_t uptime;
    uptime += time_ms() - (uint32_t)uptime;
    return uptime;
}

uint64_t time_clocks(void)
{
    uint64_t ms;
    uint32_t clocks;
    do {
        ms = uptime_ms();
        clocks = reg_read(REG_SYSTEM_CLOCKS);
    } while ((uint32_t)ms != time_ms());
    return ms * (SAMPLE_HZ / 1000) + clocks;
}

void wait_begin(bool signs_of_life)
{
    aborted = false;
    showing_life = signs_of_life;
    last_sign_ms = time_ms();
}

bool wait_end(void)
{
    bool was_aborted = aborted;
    uart_take_break(); // one that the command did not notice, or that was a byte of its data
    aborted = showing_life = false;
    return was_aborted;
}

const char *wait_yield(void)
{
    reg_write(REG_SYSTEM_FEED, 1);
    features_poll();
    uint32_t now = last_poll_ms = (uint32_t)uptime_ms();
    if (showing_life && now - last_sign_ms >= SIGN_OF_LIFE_MS) {
        last_sign_ms = now;
        uart_put(SIGN_OF_LIFE);
    }
    aborted |= uart_take_break();
    return aborted ? "aborted" : NULL;
}

void wait_keep_up(void)
{
    if (time_ms() - last_poll_ms < POLL_DUE_MS)
        return;
    features_poll();
    last_poll_ms = time_ms();
}

const char *wait_event(void)
{
    cpu_sleep();
    return wait_yield();
}

const char *wait_ms(uint32_t ms)
{
    const char *error = NULL;
    uint64_t end = time_clocks() + (uint64_t)ms * (SAMPLE_HZ / 1000);
    for (uint32_t start = time_ms(); !error && time_ms() - start < ms;)
        error = wait_event();
    while (!error && time_clocks() < end) // the part of a millisecond that is left
        error = wait_yield();
    return error;
}
