#include "support/image.h"

#include <png.h>

#include "support/test.h"

const float image_bar_colours[8][3] = {
    {1, 1, 1},       {.75f, .75f, 0}, {0, .75f, .75f}, {0, .75f, 0},
    {.75f, 0, .75f}, {.75f, 0, 0},    {0, 0, .75f},    {0, 0, 0},
};

static size_t values(struct image image)
{
    return (size_t)3 * image.width * image.height;
}

struct image image_flat(int width, int height, float red, float green, float blue)
{
    struct image image = {width, height, NULL};
    image.rgb = malloc(values(image) * sizeof(float));
    for (size_t i = 0; i < values(image); i++)
        image.rgb[i] = i % 3 == 0 ? red : i % 3 == 1 ? green : blue;
    return image;
}

struct image image_bars(int width, int height)
{
    struct image image = image_flat(width, height, 0, 0, 0);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            memcpy(image_pixel(image, x, y), image_bar_colours[x * 8 / width], 3 * sizeof(float));
    return image;
}

struct image image_scene(int width, int height, unsigned seed)
{
    struct image image = image_flat(width, height, 0.5f, 0.5f, 0.5f);
    uint64_t random = seed;
    for (int disc = 0; disc < 1500; disc++) {
        // Ever smaller discs, each hiding those before: its statistics are near a photograph's.
        double radius = 3 + 240 / sqrt(1 + 2.0 * disc), grey = 0.2 + 0.6 * random_uniform(&random);
        double cx = width * random_uniform(&random), cy = height * random_uniform(&random);
        float colour[3];
        for (int c = 0; c < 3; c++)
            colour[c] = (float)(grey + 0.3 * (random_uniform(&random) - 0.5));
        for (int y = (int)fmax(0, cy - radius); y < height && y < cy + radius; y++) {
            for (int x = (int)fmax(0, cx - radius); x < width && x < cx + radius; x++) {
                double depth = fmin(1, fmax(0, (radius - hypot(x - cx, y - cy)) / 4));
                float cover = (float)(0.5 - 0.5 * cos(M_PI * depth));
                for (int c = 0; c < 3; c++)
                    image_pixel(image, x, y)[c] +=
                        cover * (colour[c] - image_pixel(image, x, y)[c]);
            }
        }
    }
    return image;
}

struct image image_read(const char *path)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_file(&png, path))
        fail_msg("%s: %s", path, png.message);
    png.format = PNG_FORMAT_RGB;
    struct image image = image_flat((int)png.width, (int)png.height, 0, 0, 0);
    uint8_t *bytes = calloc(values(image), 1);
    assert_true(png_image_finish_read(&png, NULL, bytes, 0, NULL));
    for (size_t i = 0; i < values(image); i++)
        image.rgb[i] = bytes[i] / 255.0f;
    free(bytes);
    return image;
}

void image_write(struct image image, const char *path)
{
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = image.width,
                     .height = image.height,
                     .format = PNG_FORMAT_RGB};
    uint8_t *bytes = malloc(values(image));
    for (size_t i = 0; i < values(image); i++)
        bytes[i] = (uint8_t)lrintf(255 * fminf(1, fmaxf(0, image.rgb[i])));
    assert_true(png_image_write_to_file(&png, path, 0, bytes, 0, NULL));
    free(bytes);
}

void image_free(struct image image)
{
    free(image.rgb);
}

double image_mean(struct image image, int channel, int x, int y, int width, int height)
{
    assert_true(x >= 0 && y >= 0 && x + width <= image.width && y + height <= image.height);
    double sum = 0;
    for (int row = y; row < y + height; row++)
        for (int column = x; column < x + width; column++)
            sum += image_pixel(image, column, row)[channel];
    return 255 * sum / width / height;
}

double image_bars_error(struct image image)
{
    double worst = 0;
    for (int bar = 0; bar < 8; bar++) {
        for (int c = 0; c < 3; c++) {
            double mean = image_mean(image, c, image.width * (6 * bar + 2) / 48,
                                     image.height * 3 / 10, image.width / 24, image.height / 10);
            worst = fmax(worst, fabs(mean - 255 * image_bar_colours[bar][c]));
        }
    }
    return worst;
}

static double psnr(struct image seen, struct image sent, bool luma)
{
    assert_int_equal(seen.width, sent.width);
    assert_int_equal(seen.height, sent.height);
    double sum = 0, count = 0;
    for (int y = 16; y < seen.height - 16; y++) {
        for (int x = 24; x < seen.width - 24; x++, count++) {
            const float *a = image_pixel(seen, x, y), *b = image_pixel(sent, x, y);
            double red = a[0] - b[0], green = a[1] - b[1], blue = a[2] - b[2];
            double grey = 0.299 * red + 0.587 * green + 0.114 * blue;
            sum += luma ? grey * grey : (red * red + green * green + blue * blue) / 3;
        }
    }
    return -10 * log10(sum / count + 1e-12);
}

double image_luma_psnr(struct image seen, struct image sent)
{
    return psnr(seen, sent, true);
}

double image_rgb_psnr(struct image seen, struct image sent)
{
    return psnr(seen, sent, false);
}
