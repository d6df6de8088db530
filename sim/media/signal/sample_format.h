// The formats of headerless, little-endian samples. Full scale is -1 V to +1 V.
#ifndef SAMPLE_FORMAT_H
#define SAMPLE_FORMAT_H

#include <stddef.h>
#include <stdint.h>

struct sample_format {
    const char *name;
    size_t size; // bytes
    void (*to_volts)(const uint8_t *bytes, float *volts, size_t count);
    uint32_t (*code_of)(int16_t sample); // in its low bytes
};

enum { FORMAT_S16, FORMAT_U16, FORMAT_S8, FORMAT_U8, FORMAT_F32, FORMAT_COUNT };
extern const struct sample_format sample_formats[FORMAT_COUNT];

const struct sample_format *sample_format_find(const char *name);    // or NULL
const struct sample_format *sample_format_of_path(const char *path); // by extension, or NULL

#endif
