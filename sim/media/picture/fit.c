#include "media/picture/fit.h"

#include <math.h>
#include <string.h>

#include "protocol/layout.h"

struct area {
    double left, top, right, bottom;
};

static double overlap(int pixel, double from, double to)
{
    return fmin(pixel + 1, to) - fmax(pixel, from);
}

static void mean_of(const struct bitmap *bitmap, struct area area, uint8_t *mean)
{
    double sums[3] = {0}, total = 0;
    for (int y = (int)area.top; y < area.bottom && y < bitmap->height; y++) {
        for (int x = (int)area.left; x < area.right && x < bitmap->width; x++) {
            double weight = overlap(x, area.left, area.right) * overlap(y, area.top, area.bottom);
            for (size_t i = 0; i < bitmap_channels(bitmap); i++)
                sums[i] += weight * bitmap_at(bitmap, x, y)[i];
            total += weight;
        }
    }
    for (size_t i = 0; i < bitmap_channels(bitmap); i++)
        mean[i] = bitmap_byte(sums[i] / total);
}

// Scales to `width` by `height` in the middle of `canvas`, which then takes the bitmap's place.
static void draw_on(struct bitmap *canvas, struct bitmap *bitmap, int width, int height)
{
    double across = (double)bitmap->width / width, down = (double)bitmap->height / height;
    int left = (canvas->width - width) / 2, top = (canvas->height - height) / 2;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            mean_of(bitmap, (struct area){x * across, y * down, (x + 1) * across, (y + 1) * down},
                    bitmap_at(canvas, left + x, top + y));
    bitmap_free(bitmap);
    *bitmap = *canvas;
}

static bool is_too_large(const struct bitmap *bitmap)
{
    return bitmap->width > RASTER_MAX_WIDTH || bitmap->height > RASTER_MAX_HEIGHT;
}

bool bitmap_fits(const struct bitmap *bitmap)
{
    return !is_too_large(bitmap) && bitmap->width >= RASTER_MIN_WIDTH &&
           bitmap->height >= RASTER_MIN_HEIGHT;
}

static int multiple_from(int size, int least)
{
    return (least + size - 1) / size * size;
}

const char *bitmap_fit(struct bitmap *bitmap, int rows)
{
    if (bitmap_fits(bitmap))
        return NULL;
    struct bitmap canvas;
    if (!is_too_large(bitmap)) {
        const char *why =
            bitmap_create(&canvas, multiple_from(bitmap->width, RASTER_MIN_WIDTH),
                          multiple_from(bitmap->height, RASTER_MIN_HEIGHT), bitmap->space);
        if (!why)
            draw_on(&canvas, bitmap, canvas.width, canvas.height);
        return why;
    }

    const char *why = bitmap_create(&canvas, rows * 4 / 3, rows,
                                    bitmap->space == BITMAP_GREY ? BITMAP_GREY : BITMAP_RGB);
    if (why)
        return why;
    bitmap_convert(&canvas, bitmap->space); // so that the bars are black in YCbCr too
    double scale =
        fmin((double)canvas.width / bitmap->width, (double)canvas.height / bitmap->height);
    draw_on(&canvas, bitmap, (int)fmax(1, round(bitmap->width * scale)),
            (int)fmax(1, round(bitmap->height * scale)));
    return NULL;
}
