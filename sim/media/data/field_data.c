#include "media/data/field_data.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/text.h"

enum { LINE_CLOCKS = 1722, MOST_LINES = 625 }; // between the two standards' lengths

static bool parse_slice(const char *digits, struct slice *slice)
{
    size_t length = strspn(digits, "0123456789abcdef");
    if (digits[length] || length > 2 * sizeof *slice)
        return false;
    for (size_t i = 0; i < length / 2; i++)
        ((uint8_t *)slice)[i] =
            (uint8_t)strtoul((char[]){digits[2 * i], digits[2 * i + 1], '\0'}, NULL, 16);
    return length == 2 * slice_size(slice);
}

static bool parse_end(const char *text, struct field_data *field)
{
    uint64_t n[FIELD_NUMBERS];
    for (int i = 0; i < FIELD_NUMBERS; i++) {
        char *end;
        n[i] = strtoull(text, &end, 10);
        if (end == text)
            return false;
        text = end;
    }
    if (*text || n[FIELD_LAST_LINE] > MOST_LINES || n[FIELD_TIME_HIGH] > INT32_MAX / 2)
        return false;
    field->at = (int64_t)(n[FIELD_TIME_HIGH] << 32 | (uint32_t)n[FIELD_TIME_LOW]);
    field->last_line = (int)n[FIELD_LAST_LINE];
    field->after_loss |= n[FIELD_AFTER_LOSS] != 0;
    return field->whole = true;
}

bool field_data_take_text(struct field_data *field, const char *line)
{
    if (field->whole)
        *field = (struct field_data){0};
    if (text_starts(line, FIELD_LINE " "))
        return parse_end(line + strlen(FIELD_LINE), field);
    if (!text_starts(line, SLICE_LINE " "))
        return false;

    struct slice slice = {0};
    if (parse_slice(line + strlen(SLICE_LINE " "), &slice) && field->count < FIELD_MOST_SLICES)
        field->slices[field->count++] = slice;
    else
        field->after_loss = true;
    return true;
}

const char *field_data_text(const struct field_data *field, int n, char text[FIELD_DATA_TEXT_SIZE])
{
    if (n == field->count) {
        snprintf(text, FIELD_DATA_TEXT_SIZE, FIELD_LINE " %" PRIu32 " %" PRIu32 " %d %d",
                 (uint32_t)(field->at >> 32), (uint32_t)field->at, field->last_line,
                 field->after_loss);
        return text;
    }
    char *end = stpcpy(text, SLICE_LINE " ");
    for (size_t i = 0; i < slice_size(&field->slices[n]); i++)
        end += snprintf(end, sizeof "00", "%02x", ((const uint8_t *)&field->slices[n])[i]);
    return text;
}

int64_t field_data_frame_began(const struct field_data *field)
{
    return field->at - (int64_t)(field->last_line + 1) * LINE_CLOCKS;
}
