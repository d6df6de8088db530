// PGM, binary or plain and of any depth, and bare grey bytes.
#include <ctype.h>

#include "media/picture/formats.h"
#include "util/failure.h"

enum { DEEPEST = 65535, LARGEST_NUMBER = 1 << 24 };

// Skips space and comments, and takes the one character after the number. Returns -1 for none.
static long read_number(FILE *stream)
{
    int c = getc(stream);
    for (bool comment = false; c != EOF && (comment || c == '#' || isspace(c)); c = getc(stream))
        comment = c == '#' || (comment && c != '\n' && c != '\r');
    long number = isdigit(c) ? 0 : -1;
    for (; isdigit(c) && number < LARGEST_NUMBER; c = getc(stream))
        number = number * 10 + (c - '0');
    return number;
}

static long read_binary(FILE *stream, long white)
{
    int first = getc(stream);
    if (white <= 255 || first == EOF)
        return first;
    int second = getc(stream);
    return second == EOF ? EOF : first << 8 | second;
}

const char *pgm_read(FILE *stream, struct bitmap *bitmap)
{
    int kind = getc(stream) == 'P' ? getc(stream) : EOF;
    if (kind != '2' && kind != '5')
        return "it is not a PGM file";
    long width = read_number(stream);
    long height = read_number(stream);
    long white = read_number(stream);
    if (white < 1 || white > DEEPEST)
        return "its header is damaged";
    const char *why = bitmap_check_size(width, height);
    if (why || (why = bitmap_create(bitmap, (int)width, (int)height, BITMAP_GREY)))
        return why;

    for (long i = 0; i < width * height; i++) {
        long level = kind == '2' ? read_number(stream) : read_binary(stream, white);
        if (level < 0)
            return feof(stream) ? "it is cut short" : "it is damaged";
        bitmap->pixels[i] = bitmap_byte(255.0 * (double)level / (double)white);
    }
    return NULL;
}

void pgm_write(FILE *stream, struct bitmap *bitmap)
{
    fprintf(stream, "P5\n%d %d\n255\n", bitmap->width, bitmap->height);
    raw_picture_write(stream, bitmap);
}

const char *raw_picture_read(FILE *stream, struct bitmap *bitmap, int width, int height)
{
    size_t size = (size_t)width * (size_t)height;
    const char *why = bitmap_create(bitmap, width, height, BITMAP_GREY);
    if (why)
        return why;
    size_t got = fread(bitmap->pixels, 1, size, stream);
    if (got == size && getc(stream) == EOF)
        return NULL;
    return failure("it is too %s: capture.mode makes it %dx%d, which is %zu bytes",
                   got < size ? "short" : "long", width, height, size);
}

void raw_picture_write(FILE *stream, struct bitmap *bitmap)
{
    bitmap_convert(bitmap, BITMAP_GREY);
    fwrite(bitmap->pixels, (size_t)bitmap->width, (size_t)bitmap->height, stream);
}
