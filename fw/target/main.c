// Starts the features, then serves the console for ever.
#include <stdio.h>

#include "core/console.h"
#include "core/feature.h"
#include "core/system.h"
#include "core/uart.h"
#include "core/wait.h"
#include "preset/preset.h"

void interrupts_on(void);

static int put_character(char c, FILE *file)
{
    (void)file;
    if (c == '\n')
        uart_put('\r');
    uart_put((uint8_t)c);
    return (uint8_t)c;
}

static FILE serial = FDEV_SETUP_STREAM(put_character, NULL, NULL, _FDEV_SETUP_WRITE);
FILE *const stdout = &serial, *const stderr = &serial;

int main(void)
{
    const char *mishap = system_mishap();
    console_start(mishap);
    features_start();
    if (mishap) {
        features_defaults();
        preset_power_up();
    }
    interrupts_on();

    for (;;) {
        wait_begin(false);
        features_idle();
        console_serve();
        wait_event();
    }
}
