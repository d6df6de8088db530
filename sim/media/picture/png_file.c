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
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_background(png, &(png_color_16){0}, PNG_BACKGROUND_GAMMA_FILE, 0, 1);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    why = bitmap_create(bitmap, (int)width, (int)height,
                        png_get_channels(png, info) == 1 ? BITMAP_GREY : BITMAP_RGB);
    if (why)
        return why;
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < bitmap->height; y++)
            png_read_row(png, bitmap_at(bitmap, 0, y), NULL);
    png_read_end(png, NULL);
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

const char *png_file_write(FILE *stream, struct bitmap *bitmap)
{
    if (bitmap->space != BITMAP_GREY)
        bitmap_convert(bitmap, BITMAP_RGB);
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)bitmap->width,
                     .height = (png_uint_32)bitmap->height,
                     .format = bitmap->space == BITMAP_GREY ? PNG_FORMAT_GRAY : PNG_FORMAT_RGB};
    if (!png_image_write_to_stdio(&png, stream, 0, bitmap->pixels, 0, NULL) && !ferror(stream))
        return failure("no PNG can be made: %s", png.message);
    return NULL;
}
