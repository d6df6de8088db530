#include "media/signal/sample_format.h"

#include <string.h>

#include "util/paths.h"

static uint16_t word_at(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static void from_s16(const uint8_t *bytes, float *volts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        volts[i] = (float)(int16_t)word_at(bytes + 2 * i) / 32768;
}

static void from_u16(const uint8_t *bytes, float *volts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        volts[i] = (float)word_at(bytes + 2 * i) / 32768 - 1;
}

static void from_s8(const uint8_t *bytes, float *volts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        volts[i] = (float)(int8_t)bytes[i] / 128;
}

static void from_u8(const uint8_t *bytes, float *volts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        volts[i] = (float)bytes[i] / 128 - 1;
}

static void from_f32(const uint8_t *bytes, float *volts, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t bits = word_at(bytes + 4 * i) | (uint32_t)word_at(bytes + 4 * i + 2) << 16;
        memcpy(&volts[i], &bits, sizeof bits);
    }
}

static uint32_t to_s16(int16_t sample)
{
    return (uint16_t)sample;
}

static uint32_t to_u16(int16_t sample)
{
    return (uint32_t)(sample + 32768);
}

static uint32_t to_u8(int16_t sample)
{
    uint32_t code = (to_u16(sample) + 128) >> 8;
    return code < 255 ? code : 255;
}

static uint32_t to_s8(int16_t sample)
{
    return to_u8(sample) ^ 0x80;
}

static uint32_t to_f32(int16_t sample)
{
    uint32_t bits;
    memcpy(&bits, &(float){(float)sample / 32768}, sizeof bits);
    return bits;
}

const struct sample_format sample_formats[FORMAT_COUNT] = {
    [FORMAT_S16] = {"s16", 2, from_s16, to_s16}, [FORMAT_U16] = {"u16", 2, from_u16, to_u16},
    [FORMAT_S8] = {"s8", 1, from_s8, to_s8},     [FORMAT_U8] = {"u8", 1, from_u8, to_u8},
    [FORMAT_F32] = {"f32", 4, from_f32, to_f32},
};

const struct sample_format *sample_format_find(const char *name)
{
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (strcasecmp(name, sample_formats[i].name) == 0)
            return &sample_formats[i];
    return NULL;
}

const struct sample_format *sample_format_of_path(const char *path)
{
    if (path_has_extension(path, "r8") || path_has_extension(path, "r16")) // a CX card's
        return &sample_formats[path_has_extension(path, "r8") ? FORMAT_U8 : FORMAT_U16];
    const char *dot = strrchr(path, '.');
    return dot ? sample_format_find(dot + 1) : NULL;
}
