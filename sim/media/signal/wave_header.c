#include "media/signal/wave_header.h"

#include <ctype.h>
#include <string.h>

#include "media/signal/little_endian.h"

enum { TAG_PCM = 1, TAG_FLOAT = 3, TAG_EXTENSIBLE = 0xfffe, MOST_CHUNKS = 256 };
enum { FORMAT_BYTES = 16, DS64_BYTES = 28, ID3V1_BYTES = 128 };
static const uint64_t LONGEST_PIPED = 0x7ff00000; // what is longer stands for "unknown"

// W64 follows each name with twelve more bytes, and counts a chunk's head in its size.
static const struct dialect {
    size_t name_bytes, size_bytes, alignment;
    uint64_t own_bytes;
} RIFF = {4, 4, 2, 0}, W64 = {16, 8, 8, 24};
static const char W64_RIFF[] = "riff\x2e\x91\xcf\x11\xa5\xd6\x28\xdb\x04\xc1\x00\x00";
static const char W64_SUFFIX[] = "\xf3\xac\xd3\x11\x8c\xd1\x00\xc0\x4f\x8e\xdb\x8a";

struct chunk {
    char name[4];
    uint64_t offset, size; // of its body
};

static bool read_chunk(struct bytes *bytes, const struct dialect *dialect, uint64_t offset,
                       struct chunk *chunk)
{
    uint8_t head[24];
    size_t head_bytes = dialect->name_bytes + dialect->size_bytes;
    if (bytes_read(bytes, offset, head, head_bytes) != head_bytes)
        return false;
    uint64_t size = little_endian_get(head + dialect->name_bytes, dialect->size_bytes);
    memcpy(chunk->name, head, sizeof chunk->name);
    chunk->offset = offset + head_bytes;
    chunk->size = size < dialect->own_bytes ? 0 : size - dialect->own_bytes;
    return true;
}

static uint64_t after(const struct dialect *dialect, const struct chunk *chunk)
{
    return (chunk->offset + chunk->size + dialect->alignment - 1) / dialect->alignment *
           dialect->alignment;
}

static bool is_named(const struct chunk *chunk, const char *name)
{
    return memcmp(chunk->name, name, sizeof chunk->name) == 0;
}

// Whether only tags follow the stated samples, and no more samples.
static bool ends_as_stated(struct bytes *bytes, const struct dialect *dialect, struct chunk chunk)
{
    uint64_t end = bytes_size(bytes);
    for (int i = 0; i < MOST_CHUNKS && chunk.size <= end - chunk.offset; i++) {
        uint64_t next = after(dialect, &chunk);
        if (next >= end)
            return true;
        if (!read_chunk(bytes, dialect, next, &chunk))
            return false;
        if (end - next == ID3V1_BYTES && memcmp(chunk.name, "TAG", 3) == 0)
            return true;
        for (size_t k = 0; k < sizeof chunk.name && dialect == &RIFF; k++)
            if (!isprint((unsigned char)chunk.name[k]))
                return false;
    }
    return false;
}

static uint64_t true_size(struct bytes *bytes, const struct dialect *dialect, struct chunk data)
{
    if (bytes_is_pipe(bytes))
        return data.size && data.size < LONGEST_PIPED ? data.size : WAVE_UNKNOWN;
    return ends_as_stated(bytes, dialect, data) ? data.size : bytes_size(bytes) - data.offset;
}

static bool read_format(const uint8_t *body, struct wave_header *header)
{
    uint64_t tag = little_endian_get(body, 2);
    tag = tag == TAG_EXTENSIBLE ? little_endian_get(body + 24, 2) : tag;
    header->channels = (uint32_t)little_endian_get(body + 2, 2);
    header->rate = (uint32_t)little_endian_get(body + 4, 4);
    uint32_t size = header->sample_bytes = ((uint32_t)little_endian_get(body + 14, 2) + 7) / 8;
    header->is_float = tag == TAG_FLOAT;
    return header->channels && little_endian_get(body + 12, 2) == header->channels * size &&
           (header->is_float ? size == 4 || size == 8 : tag == TAG_PCM && size >= 1 && size <= 4);
}

bool wave_header_read(struct bytes *bytes, struct wave_header *header)
{
    uint8_t body[40] = {0};
    bytes_read(bytes, 0, body, sizeof body);
    const struct dialect *dialect = memcmp(body, W64_RIFF, 4) == 0 ? &W64 : &RIFF;
    if (dialect == &RIFF && (memcmp(body, "RIFX", 4) == 0 || memcmp(body + 8, "WAVE", 4) != 0))
        return false;

    bool plain = false;
    uint64_t offset = 2 * dialect->name_bytes + dialect->size_bytes, long_size = 0;
    struct chunk chunk;
    for (int i = 0; i < MOST_CHUNKS && read_chunk(bytes, dialect, offset, &chunk); i++) {
        if (is_named(&chunk, "data")) {
            chunk.size = long_size ? long_size : chunk.size;
            header->offset = chunk.offset;
            header->size = true_size(bytes, dialect, chunk);
            return plain;
        }
        if (chunk.size > UINT32_MAX)
            return false;
        memset(body, 0, sizeof body);
        bytes_read(bytes, chunk.offset, body, chunk.size < sizeof body ? chunk.size : sizeof body);
        if (is_named(&chunk, "fmt "))
            plain = read_format(body, header);
        else if (is_named(&chunk, "ds64"))
            long_size = little_endian_get(body + 8, 8);
        offset = after(dialect, &chunk);
    }
    return false;
}

static void put_number(FILE *stream, size_t size, uint64_t value)
{
    uint8_t bytes[sizeof value];
    little_endian_put(bytes, size, value);
    fwrite(bytes, 1, size, stream);
}

static void put_name(FILE *stream, const struct dialect *dialect, const char *name)
{
    fwrite(name, 1, 4, stream);
    fwrite(W64_SUFFIX, 1, dialect->name_bytes - 4, stream);
}

static void put_head(FILE *stream, const struct dialect *dialect, const char *name, uint64_t size)
{
    put_name(stream, dialect, name);
    put_number(stream, dialect->size_bytes, size + dialect->own_bytes);
}

// A WAV keeps room for the chunk that makes it RF64 beyond 4 GB. Returns the size for its data
// chunk.
static uint64_t put_riff(FILE *stream, uint64_t size)
{
    const uint64_t others = 4 + 8 + DS64_BYTES + 8 + FORMAT_BYTES + 8;
    bool fits = size < UINT32_MAX - others, rf64 = !fits && size != WAVE_UNKNOWN;
    put_head(stream, &RIFF, rf64 ? "RF64" : "RIFF", fits ? size + others : UINT32_MAX);
    put_name(stream, &RIFF, "WAVE");
    put_head(stream, &RIFF, rf64 ? "ds64" : "JUNK", DS64_BYTES);
    put_number(stream, 8, rf64 ? size + others : 0);
    put_number(stream, 8, rf64 ? size : 0);
    put_number(stream, 8, rf64 ? size / sizeof(int16_t) : 0);
    put_number(stream, 4, 0);
    return fits ? size : UINT32_MAX;
}

static uint64_t put_w64(FILE *stream, uint64_t size)
{
    const uint64_t others = 3 * W64.own_bytes + W64.name_bytes + FORMAT_BYTES;
    size = size == WAVE_UNKNOWN ? INT64_MAX - others : size;
    fwrite(W64_RIFF, 1, W64.name_bytes, stream);
    put_number(stream, 8, size + others);
    put_name(stream, &W64, "wave");
    return size;
}

void wave_header_write(FILE *stream, bool w64, uint32_t rate, uint64_t size)
{
    const struct dialect *dialect = w64 ? &W64 : &RIFF;
    size = w64 ? put_w64(stream, size) : put_riff(stream, size);
    put_head(stream, dialect, "fmt ", FORMAT_BYTES);
    put_number(stream, 2, TAG_PCM);
    put_number(stream, 2, 1); // channel
    put_number(stream, 4, rate);
    put_number(stream, 4, rate * sizeof(int16_t)); // bytes a second
    put_number(stream, 2, sizeof(int16_t));
    put_number(stream, 2, 16); // bits
    put_head(stream, dialect, "data", size);
}
