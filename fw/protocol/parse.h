// Numbers as people type them, and back.
#ifndef PARSE_H
#define PARSE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Reads a decimal or 0x number in units of 10^-decimals, rounding to nearest. Returns the rest
// of the text, or NULL if it does not begin with a number. A huge one saturates.
const char *parse_number(const char *text, int decimals, int64_t *value);

// A command's whole-number argument. Returns NULL, or a reason that names `what` and its range.
const char *parse_integer(const char *text, const char *what, int32_t min, int32_t max,
                          int32_t *value);

// A number with or without a unit behind it, which is converted to `unit` if it is another of the
// same kind: "7.5 ire" for mV. Returns false if the text is anything else. `unit` may be NULL.
bool parse_quantity(const char *text, const char *unit, int decimals, int64_t *value);

// As people and JSON write one: on, yes, true or 1, and their opposites.
bool parse_boolean(const char *text, bool *value);

enum { NUMBER_TEXT_SIZE = 24 };

// Writes `value` / 10^decimals with all its decimals, and returns `text`.
char *format_number(char text[NUMBER_TEXT_SIZE], int64_t value, int decimals);

// Likewise, without the zeros at the end of its fraction.
char *format_short(char text[NUMBER_TEXT_SIZE], int64_t value, int decimals);

#endif
