#include "media/picture/orientation.h"

#include <string.h>

#include "protocol/count.h"

enum { ORIENTATION_TAG = 0x112, ENTRY_BYTES = 12, MOST_PARTS = 4096, NOWHERE = -1 };
static const char EXIF_PREFIX[] = "Exif\0"; // with the zero that ends it

static bool has_at(FILE *stream, off_t offset, const char *wanted, size_t size)
{
    char found[8];
    return fseeko(stream, offset, SEEK_SET) == 0 && fread(found, size, 1, stream) == 1 &&
           memcmp(found, wanted, size) == 0;
}

// NOWHERE beyond the end.
static off_t number_at(FILE *stream, off_t offset, int size, bool big_endian)
{
    uint8_t bytes[4];
    if (fseeko(stream, offset, SEEK_SET) != 0 || fread(bytes, (size_t)size, 1, stream) != 1)
        return NOWHERE;
    off_t number = 0;
    for (int i = 0; i < size; i++)
        number = number << 8 | bytes[big_endian ? i : size - 1 - i];
    return number;
}

// Each of these files is a row of parts, with a name and a size.
static const struct container {
    const char *signature, *exif_name;
    int first, name_at, size_at, size_bytes, body_at; // the first from the file's start
    int uncounted, alignment;                         // what a part has beyond its size
    bool big_endian;
} containers[] = {
    {"\xff\xd8", "\xff\xe1", 2, 0, 2, 2, 4, 2, 1, true},
    {"\x89PNG", "eXIf", 8, 4, 0, 4, 8, 12, 1, true},
    {"RIFF", "EXIF", 12, 0, 4, 4, 8, 8, 2, false},
};

static bool is_tiff(FILE *stream, off_t offset)
{
    return has_at(stream, offset, "II*\0", 4) || has_at(stream, offset, "MM\0*", 4);
}

// Exif is laid out as a TIFF file.
static off_t find_tiff(FILE *stream, const struct container *kind)
{
    off_t part = kind->first, size;
    for (int i = 0; i < MOST_PARTS && (size = number_at(stream, part + kind->size_at,
                                                        kind->size_bytes, kind->big_endian)) >= 0;
         i++) {
        off_t body = part + kind->body_at;
        if (has_at(stream, part + kind->name_at, kind->exif_name, strlen(kind->exif_name))) {
            body += has_at(stream, body, EXIF_PREFIX, sizeof EXIF_PREFIX)
                        ? (off_t)sizeof EXIF_PREFIX
                        : 0;
            if (is_tiff(stream, body))
                return body;
        }
        part += size + size % kind->alignment + kind->uncounted;
    }
    return NOWHERE;
}

static off_t tag_of_tiff(FILE *stream, off_t tiff)
{
    bool big_endian = has_at(stream, tiff, "MM", 2);
    off_t directory = tiff + number_at(stream, tiff + 4, 4, big_endian);
    off_t count = number_at(stream, directory, 2, big_endian);
    for (off_t i = 0, entry = directory + 2; i < count && i < MOST_PARTS; i++, entry += ENTRY_BYTES)
        if (number_at(stream, entry, 2, big_endian) == ORIENTATION_TAG)
            return number_at(stream, entry + 8, 2, big_endian);
    return 0;
}

struct orientation orientation_of_file(FILE *stream)
{
    static const struct orientation of_tag[] = {
        [2] = {.mirror = true},
        [3] = {.mirror = true, .flip = true},
        [4] = {.flip = true},
        [5] = {.transpose = true},
        [6] = {.transpose = true, .mirror = true},
        [7] = {.transpose = true, .mirror = true, .flip = true},
        [8] = {.transpose = true, .flip = true},
    };
    off_t tiff = is_tiff(stream, 0) ? 0 : NOWHERE;
    for (const struct container *kind = containers; kind < containers + COUNT(containers); kind++)
        if (has_at(stream, 0, kind->signature, strlen(kind->signature)))
            tiff = find_tiff(stream, kind);
    size_t tag = tiff == NOWHERE ? 0 : (size_t)tag_of_tiff(stream, tiff);
    return of_tag[tag < COUNT(of_tag) ? tag : 0];
}

const char *orientation_apply(struct orientation orientation, struct bitmap *bitmap)
{
    bool across = orientation.transpose;
    if (!across && !orientation.mirror && !orientation.flip)
        return NULL;
    struct bitmap upright;
    const char *why = bitmap_create(&upright, across ? bitmap->height : bitmap->width,
                                    across ? bitmap->width : bitmap->height, bitmap->space);
    if (why)
        return why;
    for (int y = 0; y < upright.height; y++) {
        for (int x = 0; x < upright.width; x++) {
            int column = orientation.mirror ? upright.width - 1 - x : x;
            int row = orientation.flip ? upright.height - 1 - y : y;
            memcpy(bitmap_at(&upright, x, y),
                   bitmap_at(bitmap, across ? row : column, across ? column : row),
                   bitmap_channels(bitmap));
        }
    }
    bitmap_free(bitmap);
    *bitmap = upright;
    return NULL;
}
