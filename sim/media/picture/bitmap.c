#include "media/picture/bitmap.h"

#include <stdlib.h>
#include <string.h>

#include "util/failure.h"

// BT.601.
static const double KR = 0.299, KB = 0.114, KG = 1 - 0.299 - 0.114;
static const double LUMA_GAIN = 219.0 / 255, CHROMA_GAIN = 112.0 / 255;
enum { LUMA_BLACK = 16, CHROMA_ZERO = 128 };

const char *bitmap_check_size(long width, long height)
{
    if (width < 1 || height < 1)
        return "it has no pixels";
    if (width > BITMAP_LONGEST_SIDE || height > BITMAP_LONGEST_SIDE ||
        width * height > BITMAP_MOST_PIXELS)
        return failure(
            "%ldx%ld is too large: the limits are %d pixels a side and %d million in all", width,
            height, BITMAP_LONGEST_SIDE, BITMAP_MOST_PIXELS / 1000000);
    return NULL;
}

const char *bitmap_create(struct bitmap *bitmap, int width, int height, enum bitmap_space space)
{
    *bitmap = (struct bitmap){.width = width, .height = height, .space = space};
    bitmap->pixels = calloc((size_t)width * (size_t)height, bitmap_channels(bitmap));
    return bitmap->pixels ? NULL : OUT_OF_MEMORY;
}

void bitmap_free(struct bitmap *bitmap)
{
    free(bitmap->pixels);
    bitmap->pixels = NULL;
}

// Luma and the two colour differences, all in steps of the RGB scale.
struct colour {
    double y, b_y, r_y;
};

static struct colour colour_of(const uint8_t *pixel, enum bitmap_space space)
{
    if (space == BITMAP_GREY)
        return (struct colour){pixel[0], 0, 0};
    if (space == BITMAP_YCBCR)
        return (struct colour){(pixel[0] - LUMA_BLACK) / LUMA_GAIN,
                               (pixel[1] - CHROMA_ZERO) * (1 - KB) / CHROMA_GAIN,
                               (pixel[2] - CHROMA_ZERO) * (1 - KR) / CHROMA_GAIN};
    double y = KR * pixel[0] + KG * pixel[1] + KB * pixel[2];
    return (struct colour){y, pixel[2] - y, pixel[0] - y};
}

static void put_colour(uint8_t *pixel, enum bitmap_space space, struct colour colour)
{
    if (space == BITMAP_GREY) {
        pixel[0] = bitmap_byte(colour.y);
    } else if (space == BITMAP_YCBCR) {
        pixel[0] = bitmap_byte(LUMA_BLACK + colour.y * LUMA_GAIN);
        pixel[1] = bitmap_byte(CHROMA_ZERO + colour.b_y * CHROMA_GAIN / (1 - KB));
        pixel[2] = bitmap_byte(CHROMA_ZERO + colour.r_y * CHROMA_GAIN / (1 - KR));
    } else {
        pixel[0] = bitmap_byte(colour.y + colour.r_y);
        pixel[1] = bitmap_byte(colour.y - (KR * colour.r_y + KB * colour.b_y) / KG);
        pixel[2] = bitmap_byte(colour.y + colour.b_y);
    }
}

const char *bitmap_convert(struct bitmap *bitmap, enum bitmap_space space)
{
    if (bitmap->space == space)
        return NULL;
    struct bitmap old = *bitmap;
    size_t count = (size_t)old.width * (size_t)old.height;
    uint8_t *pixels = old.space == BITMAP_GREY ? malloc(3 * count) : old.pixels;
    if (!pixels)
        return OUT_OF_MEMORY;
    bitmap->pixels = pixels;
    bitmap->space = space;
    bitmap->chroma_halved = false;
    for (size_t i = 0; i < count; i++)
        put_colour(pixels + i * bitmap_channels(bitmap), space,
                   colour_of(old.pixels + i * bitmap_channels(&old), old.space));
    if (pixels != old.pixels)
        bitmap_free(&old);
    return NULL;
}

// The cubic through the four neighbours at odd distances from x. Edges repeat.
static double chroma_between(const struct bitmap *bitmap, int x, int y, int channel)
{
    static const int weights[] = {-1, 9, 9, -1};
    int first = (x + 1) % 2, last = bitmap->width - 1 - (bitmap->width + x) % 2, sum = 0;
    for (int i = 0; i < 4; i++) {
        int at = x + 2 * i - 3;
        sum += weights[i] * bitmap_at(bitmap,
                                      at < first  ? first
                                      : at > last ? last
                                                  : at,
                                      y)[channel];
    }
    return sum / 16.0;
}

void bitmap_interpolate_chroma(struct bitmap *bitmap)
{
    for (int y = 0; y < bitmap->height; y++)
        for (int x = 1; x < bitmap->width; x += 2)
            for (int channel = 1; channel < 3; channel++)
                bitmap_at(bitmap, x, y)[channel] =
                    bitmap_byte(chroma_between(bitmap, x, y, channel));
    bitmap->chroma_halved = true;
}

const char *bitmap_unpack(struct bitmap *bitmap, const struct picture *picture,
                          const uint8_t *bytes)
{
    bool grey = picture->format == PICTURE_GREY;
    const char *why =
        bitmap_create(bitmap, picture->width, picture->height, grey ? BITMAP_GREY : BITMAP_YCBCR);
    if (why)
        return why;
    if (picture->standard)
        bitmap->shape = picture_pixel_shape(picture);
    for (int y = 0; y < bitmap->height; y++, bytes += picture->stride) {
        if (grey)
            memcpy(bitmap_at(bitmap, 0, y), bytes, picture->width);
        for (int x = 0; x < bitmap->width && !grey; x++) {
            const uint8_t *pair = bytes + (size_t)x / 2 * 4;
            memcpy(bitmap_at(bitmap, x, y), (uint8_t[]){pair[x % 2 ? 2 : 0], pair[1], pair[3]}, 3);
        }
    }
    if (!grey)
        bitmap_interpolate_chroma(bitmap);
    return NULL;
}

// At an even pixel, through a half-band filter if there is anything between to alias.
static uint8_t halved_chroma(const struct bitmap *bitmap, int x, int y, int channel)
{
    uint8_t own = bitmap_at(bitmap, x, y)[channel];
    return bitmap->chroma_halved ? own
                                 : bitmap_byte((own + chroma_between(bitmap, x, y, channel)) / 2);
}

void bitmap_pack(struct bitmap *bitmap, const struct picture *picture, uint8_t *bytes)
{
    bool grey = picture->format == PICTURE_GREY;
    bitmap_convert(bitmap, grey ? BITMAP_GREY : BITMAP_YCBCR);
    for (int y = 0; y < bitmap->height; y++, bytes += picture->stride) {
        if (grey)
            memcpy(bytes, bitmap_at(bitmap, 0, y), picture->width);
        for (int x = 0; x < bitmap->width && !grey; x += 2) {
            uint8_t *pair = bytes + (size_t)x * 2;
            pair[0] = *bitmap_at(bitmap, x, y);
            pair[1] = halved_chroma(bitmap, x, y, 1);
            pair[2] = *bitmap_at(bitmap, x + 1 < bitmap->width ? x + 1 : x, y);
            pair[3] = halved_chroma(bitmap, x, y, 2);
        }
    }
}
