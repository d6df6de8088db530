// Text as people's editors leave it.
#ifndef TEXT_H
#define TEXT_H

#include <jansson.h>
#include <stdbool.h>

bool text_starts(const char *text, const char *prefix);

// Text that is not valid UTF-8 is taken as Latin-1, so `utf8` needs room for twice as much.
void text_to_utf8(char *utf8, const char *text);
json_t *text_to_json(const char *text);

// Writes a character of up to 21 bits, and returns its length: 1 to 4.
size_t text_put_utf8(char *into, unsigned character);

// Turns, in place, a typographer's minus and dash into "-", and Greek mu into the micro sign.
void text_plain_signs(char *utf8);

#endif
