// How the firmware passes on what the field blanking carries: during the hidden command
// `slices FIELDS`, and during `frames data`. It waits for no answer.
//
// Each field gives a SLICE_LINE for every line of teletext, captions or time code, and then a
// FIELD_LINE. In `frames data`, a field that has none of those gives nothing.
#ifndef DATA_LINES_H
#define DATA_LINES_H

#include <stddef.h>
#include <stdint.h>

enum service {
    SERVICE_NONE,
    SERVICE_TELETEXT,
    SERVICE_CAPTION,
    SERVICE_VITC,
    SERVICE_WSS,
    SERVICE_CGMS,
    SERVICE_PROTECTION,
    SERVICE_COUNT,
};

enum { TELETEXT_BYTES = 42, CAPTION_BYTES = 2, SLICE_WORDS = (TELETEXT_BYTES + 3) / 4 };
enum { DATA_LINES_A_FIELD = 18 };

// A time code is the hexadecimal digits HHMMSSFF, and perhaps this bit.
enum { TIMECODE_DROP_FRAME = 0x40 };

struct slice {
    uint16_t line, service;
    union {
        uint8_t bytes[TELETEXT_BYTES]; // of teletext or a caption, as they came
        uint32_t value;                // of the others
        uint32_t words[SLICE_WORDS];
    };
};

// The word, a space, and the first `slice_size` bytes of a `struct slice` in hexadecimal.
#define SLICE_LINE "slice"

static inline size_t slice_size(const struct slice *slice)
{
    return offsetof(struct slice, bytes) +
           (slice->service == SERVICE_TELETEXT ? TELETEXT_BYTES : sizeof slice->value);
}

// The word, and these in decimal.
#define FIELD_LINE "field"

enum field_number {
    FIELD_TIME_HIGH, // clocks since reset, soon after its data lines
    FIELD_TIME_LOW,
    FIELD_LAST_LINE,
    FIELD_AFTER_LOSS, // the firmware has been too busy to read some lines
    FIELD_NUMBERS,
};

#endif
