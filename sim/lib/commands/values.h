// Settings, status and figures, as `expect` and `log` name them.
#ifndef VALUES_H
#define VALUES_H

#include <jansson.h>

#include "lib/instrument.h"
#include "protocol/claim.h"

// As `get NAME`; NAME.0 picks the first of a list. The caller releases `*value`.
const char *value_get(struct backporch *backporch, const char *name, json_t **value);

// The unit that `get NAME` prints, or "", and how many decimals it gives.
const char *value_unit(struct backporch *backporch, const char *name, char unit[UNIT_SIZE],
                       int *decimals);

// As in JSON, but a word has no quotes and a list only spaces. It lasts as long as both arguments.
enum { VALUE_SIZE = 1024 };
const char *value_text(char text[VALUE_SIZE], const json_t *value);

#endif
