// All that your own program needs. docs/firmware.md shows how to build and run one.
//
// A function that returns `bp_error` gives NULL if it worked, and otherwise the reason, as text
// that lasts until the next failure. Those marked "waits" are refused in `app_field`.
#ifndef BACKPORCH_H
#define BACKPORCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h> // printf goes to the console; it has no floats and no 64-bit numbers

#include "stable_registers.h" // generated from the register map

typedef const char *bp_error;

// ---- What you write. Each is optional. ----

void app_start(void); // once, after preset 0 has loaded and before the first command
void app_field(void); // after each field of the selected input, even while a command waits
void app_idle(void);  // again and again, while no command is running

// ---- Values, by the names and in the units that `set` and `get` have ----

bp_error bp_set(const char *name, const char *value);
bp_error bp_set_number(const char *name, int value);

// A setting, `status.NAME`, `measure.NAME` or `reg.NAME`; `.0` picks from a list. The text has no
// unit. As a number, on and yes are 1, off and no are 0, and null is an error.
bp_error bp_get(const char *name, char *value, size_t size);
bp_error bp_get_number(const char *name, int *value);               // to the nearest whole unit
bp_error bp_get_scaled(const char *name, int decimals, int *value); // with 3, 4.7 gives 4700

// ---- Any command of the console, formatted as by printf. Both wait if the command does. ----

bp_error bp_run(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Also keeps the reply, as a person would see it and cut to fit.
bp_error bp_ask(char *reply, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// ---- Registers: bp_write(REG_CONTROL_GAIN, CONTROL_GAIN_VIDEO, 500) ----

#define BP_WHOLE_WORD UINT32_MAX // in place of a field's mask

bp_error bp_read(uint32_t address, uint32_t mask, uint32_t *value);
bp_error bp_write(uint32_t address, uint32_t mask, uint32_t value); // other fields keep their bits

// ---- Pictures, in slots 0 to 15 ----

struct bp_picture {
    int width, height;
    int stride;      // bytes from one row to the next
    bool colour;     // a byte a pixel from 0 to 255 if false; BT.601 bytes Y0 Cb Y1 Cr if true
    uint8_t *pixels; // valid until the slot is next captured, created or loaded
};

bool bp_locked(void);
bp_error bp_capture(int slot);                       // waits
bp_error bp_create(int slot, int width, int height); // waits; a black grey picture
bp_error bp_slot(int slot, struct bp_picture *picture);
bp_error bp_show(const char *what); // "live", "bars", ..., as the command takes it
bp_error bp_show_slot(int slot);    // call it again when you have changed the pixels

static inline uint8_t *bp_row(const struct bp_picture *picture, int y)
{
    return picture->pixels + (ptrdiff_t)y * picture->stride;
}

// ---- Time. Both fail on Ctrl-C. ----

bp_error bp_wait_ms(int ms); // waits
bp_error bp_yield(void);     // in a long loop, at least every 100 ms: it feeds the watchdog
uint32_t bp_time_ms(void);   // since reset

// ---- Console commands ----

struct bp_command {
    const char *name;                         // in lower case
    const char *usage, *help;                 // for `help`: its arguments, and what it does
    int min_words, max_words;                 // after the name
    bp_error (*run)(int count, char **words); // gets those words, in lower case
};

// Takes up to 8. The strings must last, as literals do.
bp_error bp_add_command(struct bp_command command);

// For a command: reads a word as a whole number, gives named figures to the person or the
// script that asked, and makes a reason to return.
bp_error bp_parse(const char *word, const char *what, int min, int max, int *value);
void bp_reply(const char *name, int value);
void bp_reply_list(const char *name, const int32_t *values, size_t count);
bp_error bp_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
