// A picture file of any kind, known by its contents.
#include "media/picture/formats.h"
#include "media/picture/orientation.h"

const char *any_picture_read(FILE *stream, struct bitmap *bitmap)
{
    int first = ungetc(getc(stream), stream);
    if (first == 'P')
        return pgm_read(stream, bitmap);
    if (first == 'Y')
        return y4m_read(stream, bitmap);
    if (first != 0x89 && first != 0xff)
        return first == EOF ? "it is empty" : "it is not a PNG, JPEG, PGM or YUV4MPEG2 file";
    const char *why =
        first == 0xff ? jpeg_file_read(stream, bitmap) : png_file_read(stream, bitmap);
    return why ? why : orientation_apply(orientation_of_file(stream), bitmap);
}
