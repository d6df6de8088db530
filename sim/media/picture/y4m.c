// YUV4MPEG2, with the levels of BT.601: black is 16 and white 235, in grey pictures too.
#include <stdlib.h>
#include <string.h>

#include "media/picture/formats.h"
#include "media/picture/shape.h"
#include "media/picture/ten_bits.h"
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
    bool full_range, ten_bits;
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
    for (size_t i = 0; i < COUNT(layouts); i++) {
        const char *end =
            text_starts(layout, layouts[i].name) ? layout + strlen(layouts[i].name) : NULL;
        if (end && (!*end || strcmp(end, layouts[i].across ? "p10" : "10") == 0)) {
            header->layout = &layouts[i];
            header->ten_bits = *end;
        }
    }
    if (!header->layout)
        return failure(
            "its format is %s, and only 420, 422, 444, 411 and mono of 8 or 10 bits are read",
            layout);
    if (!fgets(line, sizeof line, stream) || !text_starts(line, "FRAME"))
        return "it holds no frame";
    return bitmap_check_size(header->width, header->height);
}

// Each sample, in 8-bit codes, is multiplied by `gain` and has `offset` added.
static bool read_plane(FILE *stream, struct bitmap *bitmap, int channel,
                       const struct header *header, double gain, double offset)
{
    uint8_t row[2 * BITMAP_LONGEST_SIDE] = {0};
    int across = channel ? header->layout->across : 1, down = channel ? header->layout->down : 1;
    size_t count = (size_t)((bitmap->width + across - 1) / across), size = header->ten_bits ? 2 : 1;
    for (int y = 0; y < bitmap->height; y++) {
        if (y % down == 0 && fread(row, size, count, stream) != count)
            return false;
        for (int x = 0; x < bitmap->width; x++) {
            const uint8_t *sample = row + (size_t)(x / across) * size;
            double code = header->ten_bits ? (sample[0] | sample[1] << 8) / 4.0 : sample[0];
            bitmap_put(bitmap, bitmap_at(bitmap, x, y) + channel, code * gain + offset);
        }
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
    if (header.full_range && header.ten_bits) { // white is 1023, not four times 255
        luma_gain *= 1020.0 / 1023;
        chroma_gain *= 1020.0 / 1023;
    }
    why = bitmap_create(bitmap, (int)header.width, (int)header.height,
                        grey ? BITMAP_GREY : BITMAP_YCBCR);
    if (why || (header.ten_bits && bitmap_may_stay_deep(bitmap) && (why = bitmap_deepen(bitmap))))
        return why;
    bitmap->chroma_halved = header.layout->across > 1;

    bool whole = read_plane(stream, bitmap, 0, &header, luma_gain, luma_offset);
    for (int channel = 1; channel < 3 && whole && !grey; channel++)
        whole = read_plane(stream, bitmap, channel, &header, chroma_gain, 128 * (1 - chroma_gain));
    return whole ? NULL : "it is cut short";
}

const char *y4m_colour_tag(bool mono, bool ten_bits)
{
    return mono ? ten_bits ? "mono10" : "mono" : ten_bits ? "422p10" : "422";
}

static void write_sample(FILE *stream, double value, bool ten_bits)
{
    uint8_t bytes[2] = {bitmap_byte(value)};
    if (ten_bits)
        ten_bits_store(bytes, (int)lround(4 * value));
    fwrite(bytes, ten_bits ? 2 : 1, 1, stream);
}

void y4m_write(FILE *stream, const struct picture *picture, struct bitmap *bitmap)
{
    struct pixel_shape shape = picture_pixel_shape(picture);
    bool grey = bitmap->space == BITMAP_GREY, ten_bits = bitmap->exact;
    fprintf(stream, "YUV4MPEG2 W%d H%d F%s I%c A%ld:%ld C%s XCOLORRANGE=LIMITED\nFRAME\n",
            picture->width, picture->height,
            picture->standard->lines == 625 ? "25:1" : "30000:1001",
            picture_is_one_field(picture) ? 'p' : 't', shape.wide, shape.tall,
            y4m_colour_tag(grey, ten_bits));
    if (!grey)
        bitmap_convert(bitmap, BITMAP_YCBCR);
    for (int channel = 0; channel < (int)bitmap_channels(bitmap); channel++) {
        for (int y = 0; y < bitmap->height; y++) {
            for (int x = 0; x < bitmap->width; x += channel ? 2 : 1) {
                double value = bitmap_get(bitmap, bitmap_at(bitmap, x, y) + channel);
                write_sample(stream, grey ? 16 + value * (219.0 / 255) : value, ten_bits);
            }
        }
    }
}
