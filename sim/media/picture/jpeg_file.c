#include <setjmp.h>

#include "media/picture/formats.h"
#include "util/failure.h"

#include <jerror.h> // these two need stdio.h before them
#include <jpeglib.h>

struct reading {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    jmp_buf escape;
    const char *why;
};

static void on_error(j_common_ptr jpeg)
{
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    struct reading *reading = jpeg->client_data;
    int code = jpeg->err->msg_code;
    reading->why = code == JERR_NO_SOI || code == JERR_INPUT_EMPTY ? "it is not a JPEG file"
                   : code == JWRN_JPEG_EOF                         ? "it is cut short"
                                           : failure("it cannot be read: %s", message);
    longjmp(reading->escape, 1);
}

// After these warnings libjpeg would make up the rest of the picture.
static void on_message(j_common_ptr jpeg, int level)
{
    int code = jpeg->err->msg_code;
    if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER ||
                      code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
        on_error(jpeg);
}

// Adobe's programs, which write most such files, store the paper that each ink leaves bare.
static void put_inks(const struct jpeg_decompress_struct *jpeg, const uint8_t *inks, uint8_t *rgb)
{
    int invert = jpeg->saw_Adobe_marker ? 0 : 255;
    for (JDIMENSION x = 0; x < jpeg->output_width; x++, inks += 4)
        for (int i = 0; i < 3; i++)
            *rgb++ = bitmap_byte((inks[i] ^ invert) * (inks[3] ^ invert) / 255.0);
}

static const char *read_pixels(struct jpeg_decompress_struct *jpeg, struct bitmap *bitmap)
{
    jpeg_read_header(jpeg, TRUE);
    const char *why = bitmap_check_size(jpeg->image_width, jpeg->image_height);
    bool grey = jpeg->out_color_space == JCS_GRAYSCALE, inks = jpeg->out_color_space == JCS_CMYK;
    if (!why && !grey && !inks && jpeg->out_color_space != JCS_RGB)
        why = "its colours are of no known kind";
    if (why || (why = bitmap_create(bitmap, (int)jpeg->image_width, (int)jpeg->image_height,
                                    grey ? BITMAP_GREY : BITMAP_RGB)))
        return why;

    jpeg_start_decompress(jpeg);
    for (int y = 0; y < bitmap->height; y++) {
        uint8_t row[4 * BITMAP_LONGEST_SIDE];
        jpeg_read_scanlines(jpeg, &(JSAMPROW){inks ? row : bitmap_at(bitmap, 0, y)}, 1);
        if (inks)
            put_inks(jpeg, row, bitmap_at(bitmap, 0, y));
    }
    jpeg_finish_decompress(jpeg);
    return NULL;
}

static void read_or_escape(struct reading *reading, FILE *stream, struct bitmap *bitmap)
{
    if (setjmp(reading->escape))
        return;
    jpeg_create_decompress(&reading->jpeg);
    jpeg_stdio_src(&reading->jpeg, stream);
    reading->why = read_pixels(&reading->jpeg, bitmap);
}

const char *jpeg_file_read(FILE *stream, struct bitmap *bitmap)
{
    struct reading reading = {.jpeg.client_data = &reading};
    reading.jpeg.err = jpeg_std_error(&reading.errors);
    reading.errors.error_exit = on_error;
    reading.errors.emit_message = on_message;
    read_or_escape(&reading, stream, bitmap);
    jpeg_destroy_decompress(&reading.jpeg);
    return reading.why;
}
