#include "media/picture/bitmap.h"

#include <stdlib.h>
#include <string.h>

#include "media/picture/ten_bits.h"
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
    bitmap_round(bitmap);
}

const char *bitmap_deepen(struct bitmap *bitmap)
{
    if (bitmap->exact)
        return NULL;
    size_t count = (size_t)bitmap->width * (size_t)bitmap->height * bitmap_channels(bitmap);
    if (!(bitmap->exact = calloc(count, sizeof *bitmap->exact)))
        return OUT_OF_MEMORY;
    for (size_t i = 0; i < count; i++)
        bitmap->exact[i] = bitmap->pixels[i];
    return NULL;
}

void bitmap_round(struct bitmap *bitmap)
{
    free(bitmap->exact);
    bitmap->exact = NULL;
}

// Luma and the two colour differences, all in steps of the RGB scale.
struct colour {
    double y, b_y, r_y;
};

static struct colour colour_of(const struct bitmap *bitmap, size_t index)
{
    double pixel[3] = {0};
    for (size_t i = 0; i < bitmap_channels(bitmap); i++)
        pixel[i] = bitmap_get(bitmap, bitmap->pixels + index * bitmap_channels(bitmap) + i);
    enum bitmap_space space = bitmap->space;
    if (space == BITMAP_GREY)
        return (struct colour){pixel[0], 0, 0};
    if (space == BITMAP_YCBCR)
        return (struct colour){(pixel[0] - LUMA_BLACK) / LUMA_GAIN,
                               (pixel[1] - CHROMA_ZERO) * (1 - KB) / CHROMA_GAIN,
                               (pixel[2] - CHROMA_ZERO) * (1 - KR) / CHROMA_GAIN};
    double y = KR * pixel[0] + KG * pixel[1] + KB * pixel[2];
    return (struct colour){y, pixel[2] - y, pixel[0] - y};
}

static void put_colour(struct bitmap *bitmap, size_t index, struct colour colour)
{
    uint8_t *pixel = bitmap->pixels + index * bitmap_channels(bitmap);
    if (bitmap->space == BITMAP_GREY) {
        bitmap_put(bitmap, pixel, colour.y);
    } else if (bitmap->space == BITMAP_YCBCR) {
        bitmap_put(bitmap, pixel, LUMA_BLACK + colour.y * LUMA_GAIN);
        bitmap_put(bitmap, pixel + 1, CHROMA_ZERO + colour.b_y * CHROMA_GAIN / (1 - KB));
        bitmap_put(bitmap, pixel + 2, CHROMA_ZERO + colour.r_y * CHROMA_GAIN / (1 - KR));
    } else {
        bitmap_put(bitmap, pixel, colour.y + colour.r_y);
        bitmap_put(bitmap, pixel + 1, colour.y - (KR * colour.r_y + KB * colour.b_y) / KG);
        bitmap_put(bitmap, pixel + 2, colour.y + colour.b_y);
    }
}

const char *bitmap_convert(struct bitmap *bitmap, enum bitmap_space space)
{
    if (bitmap->space == space)
        return NULL;
    struct bitmap old = *bitmap, made = old;
    if (old.space == BITMAP_GREY) {
        const char *why = bitmap_create(&made, old.width, old.height, space);
        if (why || (old.exact && (why = bitmap_deepen(&made)))) {
            bitmap_free(&made);
            return why;
        }
        made.shape = old.shape;
    }
    made.space = space;
    made.chroma_halved = false;
    for (size_t i = 0; i < (size_t)old.width * (size_t)old.height; i++)
        put_colour(&made, i, colour_of(&old, i));
    if (old.space == BITMAP_GREY)
        bitmap_free(&old);
    *bitmap = made;
    return NULL;
}

// The cubic through the four neighbours at odd distances from x. Edges repeat.
static double chroma_between(const struct bitmap *bitmap, int x, int y, int channel)
{
    static const int weights[] = {-1, 9, 9, -1};
    int first = (x + 1) % 2, last = bitmap->width - 1 - (bitmap->width + x) % 2;
    double sum = 0;
    for (int i = 0; i < 4; i++) {
        int at = x + 2 * i - 3;
        at = at < first ? first : at > last ? last : at;
        sum += weights[i] * bitmap_get(bitmap, bitmap_at(bitmap, at, y) + channel);
    }
    return sum / 16;
}

void bitmap_interpolate_chroma(struct bitmap *bitmap)
{
    for (int y = 0; y < bitmap->height; y++)
        for (int x = 1; x < bitmap->width; x += 2)
            for (int channel = 1; channel < 3; channel++)
                bitmap_put(bitmap, bitmap_at(bitmap, x, y) + channel,
                           chroma_between(bitmap, x, y, channel));
    bitmap->chroma_halved = true;
}

const char *bitmap_unpack(struct bitmap *bitmap, const struct picture *picture,
                          const uint8_t *bytes)
{
    bool grey = picture->format == PICTURE_GREY;
    const char *why =
        bitmap_create(bitmap, picture->width, picture->height, grey ? BITMAP_GREY : BITMAP_YCBCR);
    if (why || (picture->deep && (why = bitmap_deepen(bitmap))))
        return why;
    if (picture->standard)
        bitmap->shape = picture_pixel_shape(picture);
    for (int y = 0; y < bitmap->height; y++) {
        if (grey)
            memcpy(bitmap_at(bitmap, 0, y), bytes + (size_t)y * picture->stride, picture->width);
        for (int x = 0; x < bitmap->width && !grey; x++) {
            const int samples[] = {2 * x, x / 2 * 4 + 1, x / 2 * 4 + 3};
            for (int channel = 0; channel < 3; channel++)
                bitmap_put(bitmap, bitmap_at(bitmap, x, y) + channel,
                           ten_bits_get(picture, bytes, samples[channel], y) / 4.0);
        }
    }
    if (!grey)
        bitmap_interpolate_chroma(bitmap);
    return NULL;
}

// At an even pixel, through a half-band filter if there is anything between to alias.
static double halved_chroma(const struct bitmap *bitmap, int x, int y, int channel)
{
    double own = bitmap_get(bitmap, bitmap_at(bitmap, x, y) + channel);
    return bitmap->chroma_halved ? own : (own + chroma_between(bitmap, x, y, channel)) / 2;
}

static void pack_pair(const struct bitmap *bitmap, const struct picture *picture, uint8_t *bytes,
                      int x, int y)
{
    const double samples[] = {
        bitmap_get(bitmap, bitmap_at(bitmap, x, y)),
        halved_chroma(bitmap, x, y, 1),
        bitmap_get(bitmap, bitmap_at(bitmap, x + 1 < bitmap->width ? x + 1 : x, y)),
        halved_chroma(bitmap, x, y, 2),
    };
    for (int i = 0; i < 4; i++) {
        if (picture->deep)
            ten_bits_put(bytes, 2 * x + i, y, fmin(fmax(samples[i], 0), 255));
        else
            bytes[y * picture->stride + 2 * x + i] = bitmap_byte(samples[i]);
    }
}

void bitmap_pack(struct bitmap *bitmap, const struct picture *picture, uint8_t *bytes)
{
    bool grey = picture->format == PICTURE_GREY;
    bitmap_convert(bitmap, grey ? BITMAP_GREY : BITMAP_YCBCR);
    for (int y = 0; y < bitmap->height; y++) {
        if (grey)
            memcpy(bytes + (size_t)y * picture->stride, bitmap_at(bitmap, 0, y), picture->width);
        for (int x = 0; x < bitmap->width && !grey; x += 2)
            pack_pair(bitmap, picture, bytes, x, y);
    }
}
