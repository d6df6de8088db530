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

enum { NUMBER_TEXT_SIZE = 24 };

// Writes `value` / 10^decimals with all its decimals, and returns `text`.
char *format_number(char text[NUMBER_TEXT_SIZE], int64_t value, int decimals);

#endif
