#include <png.h>
#include <string.h>

#include "media/picture/formats.h"
#include "util/failure.h"

static void on_error(png_structp png, png_const_charp message)
{
    *(const char *volatile *)png_get_error_ptr(png) = failure("%s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static bool has_grey_palette(png_structp png, png_infop info)
{
    png_colorp palette;
    int count;
    if (png_get_color_type(png, info) != PNG_COLOR_TYPE_PALETTE ||
        !png_get_PLTE(png, info, &palette, &count))
        return false;
    for (int i = 0; i < count; i++)
        if (palette[i].red != palette[i].green || palette[i].green != palette[i].blue)
            return false;
    return true;
}

// libpng would do this in linear light, but only for a file that states its gamma.
static void lay_on_black(struct bitmap *bitmap)
{
    size_t channels = bitmap_channels(bitmap),
           count = (size_t)bitmap->width * (size_t)bitmap->height;
    const uint8_t *from = bitmap->pixels;
    for (uint8_t *to = bitmap->pixels; count--; from += channels + 1)
        for (size_t i = 0; i < channels; i++)
            *to++ = bitmap_byte(from[i] * from[channels] / 255.0);
}

// The bitmap's rows hold RGB of 16 bits a sample, the high byte first.
static const char *narrow_keeping_exact(struct bitmap *bitmap)
{
    struct bitmap wide = *bitmap;
    const char *why = bitmap_create(bitmap, wide.width / 6, wide.height, BITMAP_RGB);
    why = why ? why : bitmap_deepen(bitmap);
    for (size_t i = 0; i < (size_t)wide.width / 2 * (size_t)wide.height && !why; i++)
        bitmap_put(bitmap, bitmap->pixels + i,
                   (wide.pixels[2 * i] << 8 | wide.pixels[2 * i + 1]) / 257.0);
    bitmap_free(&wide);
    return why;
}

// Asks for no gamma correction, so that the file's numbers are the picture's.
static const char *read_pixels(png_structp png, png_infop info, struct bitmap *bitmap)
{
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    long width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    const char *why = bitmap_check_size(width, height);
    if (why)
        return why;

    bool grey_palette = has_grey_palette(png, info);
    bool deep =
        png_get_bit_depth(png, info) == 16 && png_get_color_type(png, info) == PNG_COLOR_TYPE_RGB &&
        !png_get_valid(png, info, PNG_INFO_tRNS) &&
        bitmap_may_stay_deep(
            &(struct bitmap){.width = (int)width, .height = (int)height, .space = BITMAP_RGB});
    png_set_expand(png);
    if (!deep)
        png_set_scale_16(png);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    // Until the alpha is taken out, each row is that much longer.
    size_t channels = png_get_channels(png, info);
    if ((why = bitmap_create(bitmap, (int)png_get_rowbytes(png, info), (int)height, BITMAP_GREY)))
        return why;
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < bitmap->height; y++)
            png_read_row(png, bitmap_at(bitmap, 0, y), NULL);
    png_read_end(png, NULL);
    if (deep)
        return narrow_keeping_exact(bitmap);
    bitmap->width = (int)width;
    bitmap->space = channels < 3 ? BITMAP_GREY : BITMAP_RGB;
    if (channels > bitmap_channels(bitmap))
        lay_on_black(bitmap);
    if (grey_palette)
        bitmap_convert(bitmap, BITMAP_GREY);
    return NULL;
}

const char *png_file_read(FILE *stream, struct bitmap *bitmap)
{
    png_byte signature[8];
    if (fread(signature, sizeof signature, 1, stream) != 1 ||
        png_sig_cmp(signature, 0, sizeof signature) != 0)
        return "it is not a PNG file";

    const char *volatile why = NULL; // volatile, so that longjmp keeps it
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, (void *)&why, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    if (!info) {
        why = OUT_OF_MEMORY;
    } else if (setjmp(png_jmpbuf(png))) {
        why = feof(stream) ? "it is cut short" : failure("it is damaged: %s", why);
    } else {
        png_init_io(png, stream);
        png_set_sig_bytes(png, sizeof signature);
        why = read_pixels(png, info, bitmap);
    }
    png_destroy_read_struct(&png, &info, NULL);
    return why;
}

static void write_exact_row(png_structp png, const struct bitmap *bitmap, int y)
{
    uint8_t row[2 * 3 * BITMAP_LONGEST_SIDE];
    for (size_t i = 0; i < (size_t)bitmap->width * bitmap_channels(bitmap); i++)
        png_save_uint_16(row + 2 * i,
                         (unsigned)lround(257 * bitmap_get(bitmap, bitmap_at(bitmap, 0, y) + i)));
    png_write_row(png, row);
}

static void write_pixels(png_structp png, png_infop info, const struct bitmap *bitmap)
{
    png_set_IHDR(png, info, (png_uint_32)bitmap->width, (png_uint_32)bitmap->height,
                 bitmap->exact ? 16 : 8,
                 bitmap->space == BITMAP_GREY ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    if (bitmap->shape.wide) // as pixels to a unit of length, of which wide ones have fewer
        png_set_pHYs(png, info, (png_uint_32)bitmap->shape.tall, (png_uint_32)bitmap->shape.wide,
                     PNG_RESOLUTION_UNKNOWN);
    png_write_info(png, info);
    for (int y = 0; y < bitmap->height; y++) {
        if (bitmap->exact)
            write_exact_row(png, bitmap, y);
        else
            png_write_row(png, bitmap_at(bitmap, 0, y));
    }
    png_write_end(png, NULL);
}

const char *png_file_write(FILE *stream, struct bitmap *bitmap)
{
    if (bitmap->space != BITMAP_GREY)
        bitmap_convert(bitmap, BITMAP_RGB);
    const char *volatile why = NULL;
    png_structp png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, (void *)&why, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    if (!info) {
        why = OUT_OF_MEMORY;
    } else if (setjmp(png_jmpbuf(png))) {
        why = ferror(stream) ? NULL : failure("no PNG can be made: %s", why);
    } else {
        png_init_io(png, stream);
        write_pixels(png, info, bitmap);
    }
    png_destroy_write_struct(&png, &info);
    return why;
}
