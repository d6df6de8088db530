// YUV4MPEG2, with the levels of BT.601: black is 16 and white 235, in grey pictures too.
#include <stdlib.h>
#include <string.h>

#include "media/picture/formats.h"
#include "media/picture/shape.h"
#include "protocol/count.h"
#include "util/failure.h"
#include "util/text.h"

enum { LINE_SIZE = 1024 };

// How many pixels share a chroma sample; none in a grey picture.
static const struct layout {
    const char *name;
    int across, down;
} layouts[] = {{"420jpeg", 2, 2}, {"420mpeg2", 2, 2}, {"420paldv", 2, 2}, {"420", 2, 2},
               {"422", 2, 1},     {"444", 1, 1},      {"411", 4, 1},      {"mono", 0, 0}};

struct header {
    long width, height;
    const struct layout *layout;
    bool full_range;
};

static const char *read_header(FILE *stream, struct header *header)
{
    char line[LINE_SIZE];
    if (!fgets(line, sizeof line, stream) || !text_starts(line, "YUV4MPEG2 "))
        return "it is not a YUV4MPEG2 file";

    const char *layout = layouts[0].name;
    char *rest;
    for (char *word = strtok_r(line, " \n", &rest); word; word = strtok_r(NULL, " \n", &rest)) {
        if (word[0] == 'W')
            header->width = strtol(word + 1, NULL, 10);
        else if (word[0] == 'H')
            header->height = strtol(word + 1, NULL, 10);
        else if (word[0] == 'C')
            layout = word + 1;
        header->full_range |= strcmp(word, "XCOLORRANGE=FULL") == 0;
    }
    for (size_t i = 0; i < COUNT(layouts); i++)
        if (strcmp(layout, layouts[i].name) == 0)
            header->layout = &layouts[i];
    if (!header->layout)
        return failure("its format is %s, and only 8-bit 420, 422, 444, 411 and mono are read",
                       layout);
    if (!fgets(line, sizeof line, stream) || !text_starts(line, "FRAME"))
        return "it holds no frame";
    return bitmap_check_size(header->width, header->height);
}

// Each sample is multiplied by `gain` and has `offset` added.
static bool read_plane(FILE *stream, struct bitmap *bitmap, int channel,
                       const struct layout *layout, double gain, double offset)
{
    uint8_t row[BITMAP_LONGEST_SIDE] = {0};
    int across = channel ? layout->across : 1, down = channel ? layout->down : 1;
    size_t count = (size_t)((bitmap->width + across - 1) / across);
    for (int y = 0; y < bitmap->height; y++) {
        if (y % down == 0 && fread(row, 1, count, stream) != count)
            return false;
        for (int x = 0; x < bitmap->width; x++)
            bitmap_at(bitmap, x, y)[channel] =
                bitmap_byte(row[(size_t)(x / across)] * gain + offset);
    }
    return true;
}

const char *y4m_read(FILE *stream, struct bitmap *bitmap)
{
    struct header header = {0};
    const char *why = read_header(stream, &header);
    if (why || !header.layout)
        return why;

    bool grey = !header.layout->across;
    double luma_gain = 1, luma_offset = 0, chroma_gain = header.full_range ? 224.0 / 255 : 1;
    if (grey != header.full_range) {
        luma_gain = grey ? 255.0 / 219 : 219.0 / 255;
        luma_offset = grey ? -16 * luma_gain : 16;
    }
    why = bitmap_create(bitmap, (int)header.width, (int)header.height,
                        grey ? BITMAP_GREY : BITMAP_YCBCR);
    if (why)
        return why;
    bitmap->chroma_halved = header.layout->across > 1;

    bool whole = read_plane(stream, bitmap, 0, header.layout, luma_gain, luma_offset);
    for (int channel = 1; channel < 3 && whole && !grey; channel++)
        whole = read_plane(stream, bitmap, channel, header.layout, chroma_gain,
                           128 * (1 - chroma_gain));
    return whole ? NULL : "it is cut short";
}

void y4m_write_header(FILE *stream, const struct picture *picture)
{
    struct pixel_shape shape = picture_pixel_shape(picture);
    fprintf(stream, "YUV4MPEG2 W%d H%d F%s I%c A%ld:%ld C%s XCOLORRANGE=LIMITED\n", picture->width,
            picture->height, picture->standard->lines == 625 ? "25:1" : "30000:1001",
            picture_is_one_field(picture) ? 'p' : 't', shape.wide, shape.tall,
            picture->format == PICTURE_GREY ? "mono" : "422");
}

void y4m_write_frame(FILE *stream, struct bitmap *bitmap)
{
    fputs("FRAME\n", stream);
    if (bitmap->space == BITMAP_GREY) {
        for (size_t i = 0; i < (size_t)bitmap->width * (size_t)bitmap->height; i++)
            putc(bitmap_byte(16 + bitmap->pixels[i] * (219.0 / 255)), stream);
        return;
    }
    bitmap_convert(bitmap, BITMAP_YCBCR);
    for (int channel = 0; channel < 3; channel++)
        for (int y = 0; y < bitmap->height; y++)
            for (int x = 0; x < bitmap->width; x += channel ? 2 : 1)
                putc(bitmap_at(bitmap, x, y)[channel], stream);
}
