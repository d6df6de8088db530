#include "media/video/frame.h"

#include <stdlib.h>
#include <string.h>

#include "media/picture/formats.h"
#include "media/picture/shape.h"
#include "media/picture/ten_bits.h"
#include "util/failure.h"
#include "util/ratio.h"

enum { BLACK = 16, WHITE = 235, NO_COLOUR = 128 };

static size_t sample_bytes(const struct frame *frame)
{
    return frame->ten_bits ? 2 : 1;
}

static size_t luma_bytes(const struct frame *frame)
{
    return sample_bytes(frame) * frame->raster.width * frame->raster.height;
}

static size_t chroma_bytes(const struct frame *frame)
{
    return (frame->raster.width + 1U) / 2 * sample_bytes(frame) * frame->raster.height;
}

size_t frame_bytes(const struct frame *frame)
{
    return luma_bytes(frame) + 2 * chroma_bytes(frame);
}

int64_t frame_period(const struct frame *frame)
{
    const struct standard *standard = frame->raster.standard;
    return (int64_t)standard->line_clocks *
           (frame->field_lines ? frame->field_lines : standard->lines);
}

bool frame_is_interlaced(const struct frame *frame)
{
    return !frame->field_lines && !picture_is_one_field(&frame->raster);
}

bool frames_share_a_file(const struct frame *one, const struct frame *other)
{
    const struct picture *a = &one->raster, *b = &other->raster;
    return a->standard->lines == b->standard->lines && !one->field_lines == !other->field_lines &&
           a->width == b->width && a->height == b->height && a->format == b->format &&
           one->ten_bits == other->ten_bits;
}

// Takes a ten-bit code, and returns the place of the next sample.
static uint8_t *put(const struct frame *frame, uint8_t *to, int code)
{
    if (frame->ten_bits)
        ten_bits_store(to, code);
    else
        *to = (uint8_t)((code + 2) / 4);
    return to + sample_bytes(frame);
}

void frame_blacken(struct frame *frame)
{
    uint8_t *chroma = frame->samples + luma_bytes(frame),
            *end = frame->samples + frame_bytes(frame);
    for (uint8_t *to = frame->samples; to < end;)
        to = put(frame, to, 4 * (to < chroma ? BLACK : NO_COLOUR));
}

// Rounded once, to the frame's own bits.
static int code_of_grey(const struct frame *frame, int level)
{
    int above_black = level * (WHITE - BLACK);
    return 4 * BLACK +
           (frame->ten_bits ? (4 * above_black + 127) / 255 : (above_black + 127) / 255 * 4);
}

void frame_unpack(struct frame *frame, const struct picture *stored, const uint8_t *bytes)
{
    uint8_t *luma = frame->samples, *cb = luma + luma_bytes(frame), *cr = cb + chroma_bytes(frame);
    bool grey = frame->raster.format == PICTURE_GREY;
    if (grey)
        frame_blacken(frame);
    for (int y = 0; y < stored->height; y++) {
        for (int x = 0; x < stored->width; x++)
            luma = put(frame, luma,
                       stored->format == PICTURE_GREY
                           ? code_of_grey(frame, bytes[y * stored->stride + x])
                           : ten_bits_get(stored, bytes, 2 * x, y));
        for (int x = 0; x < stored->width && !grey; x += 2) {
            cb = put(frame, cb, ten_bits_get(stored, bytes, 2 * x + 1, y));
            cr = put(frame, cr, ten_bits_get(stored, bytes, 2 * x + 3, y));
        }
    }
}

const char *frame_copy(struct frame *to, const struct frame *from)
{
    uint8_t *samples = NULL;
    if (!from->samples)
        free(to->samples);
    else if ((samples = realloc(to->samples, frame_bytes(from))))
        memcpy(samples, from->samples, frame_bytes(from));
    else
        return OUT_OF_MEMORY;
    *to = *from;
    to->samples = samples;
    return NULL;
}

void frame_free(struct frame *frame)
{
    free(frame->samples);
    frame->samples = NULL;
}

static void write_header(FILE *stream, const struct frame *frame, bool mono)
{
    struct pixel_shape shape = picture_pixel_shape(&frame->raster);
    long period = (long)frame_period(frame), divisor = common_divisor(FRAME_CLOCK_HZ, period);
    fprintf(stream, "YUV4MPEG2 W%d H%d F%ld:%ld I%c A%ld:%ld C%s XCOLORRANGE=LIMITED\n",
            frame->raster.width, frame->raster.height, FRAME_CLOCK_HZ / divisor, period / divisor,
            frame_is_interlaced(frame) ? 't' : 'p', shape.wide, shape.tall,
            y4m_colour_tag(mono, frame->ten_bits));
}

bool frame_write(FILE *stream, const struct frame *frame, bool first, bool mono)
{
    if (first)
        write_header(stream, frame, mono);
    fputs("FRAME\n", stream);
    fwrite(frame->samples, 1, mono ? luma_bytes(frame) : frame_bytes(frame), stream);
    return !ferror(stream) && fflush(stream) == 0;
}
