// A command's result, written as text for a person or as JSON for a program. A command gives one
// value with a NULL name, or several with names. `unit` may be NULL, and is not part of the JSON.
#ifndef REPLY_H
#define REPLY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "protocol/claim.h"
#include "protocol/reason.h"

// `value` counts in 10^-decimals of the unit.
void reply_number(const char *name, int64_t value, int decimals, const char *unit);
void reply_list(const char *name, const int32_t *values, size_t count, int decimals,
                const char *unit);
void reply_address(const char *name, uint32_t value); // hexadecimal in text
void reply_word(const char *name, const char *word);
void reply_yes_no(const char *name, bool value);
void reply_on_off(const char *name, bool value);
void reply_null(const char *name);

// What is given between these two is an object of its own in JSON.
void reply_group(const char *name);
void reply_group_end(void);

// For firmware that wants a reply itself. Between these two it is kept as text, cut to fit and
// with no line end after it, and not sent. Pairs may nest. `size` must be 1 or more.
struct reply_copy {
    char *text;
    size_t size, length;
    enum value_kind kind;
    size_t value_length; // of a single value, without its unit
    const char *unit;
    struct reply_copy *outer;
    bool outer_json;
};
void reply_divert(struct reply_copy *copy, char *text, size_t size);
void reply_restore(void);

// For the console, around each command.
void reply_begin(bool json);
void reply_end(void);
bool reply_is_json(void);

#endif
