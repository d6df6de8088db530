#include "util/text.h"

#include <stdlib.h>
#include <string.h>

#include "protocol/count.h"

bool text_starts(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

size_t text_put_utf8(char *into, unsigned character)
{
    static const unsigned lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        into[i] = (char)(0x80 | (character & 0x3f));
    into[0] = (char)(lead[length] | character);
    return length;
}

void text_to_utf8(char *utf8, const char *text)
{
    json_t *valid = json_string(text);
    for (; *text; text++) {
        if (valid)
            *utf8++ = *text;
        else
            utf8 += text_put_utf8(utf8, (unsigned char)*text);
    }
    *utf8 = '\0';
    json_decref(valid);
}

json_t *text_to_json(const char *text)
{
    char *utf8 = malloc(2 * strlen(text) + 1);
    if (utf8)
        text_to_utf8(utf8, text);
    json_t *string = json_string(utf8);
    free(utf8);
    return string;
}

void text_plain_signs(char *utf8)
{
    static const struct {
        const char *fancy, *plain;
    } signs[] = {{"\u2212", "-"}, {"\u2013", "-"}, {"\u03bc", "\u00b5"}, {"\u00d7", "x"}};

    for (size_t i = 0; i < COUNT(signs); i++) {
        size_t fancy = strlen(signs[i].fancy), plain = strlen(signs[i].plain);
        for (char *at = utf8; (at = strstr(at, signs[i].fancy)); at += plain) {
            memcpy(at, signs[i].plain, plain);
            memmove(at + plain, at + fancy, strlen(at + fancy) + 1);
        }
    }
}
