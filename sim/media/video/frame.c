#include "media/video/frame.h"

#include <stdlib.h>
#include <string.h>

#include "media/picture/shape.h"
#include "util/failure.h"
#include "util/ratio.h"

enum { BLACK = 16, WHITE = 235, NO_COLOUR = 128 };

static size_t luma_bytes(const struct frame *frame)
{
    return (size_t)frame->raster.width * frame->raster.height;
}

static size_t chroma_bytes(const struct frame *frame)
{
    return (frame->raster.width + 1U) / 2 * (size_t)frame->raster.height;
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
           a->width == b->width && a->height == b->height && a->format == b->format;
}

void frame_blacken(struct frame *frame)
{
    memset(frame->samples, BLACK, luma_bytes(frame));
    memset(frame->samples + luma_bytes(frame), NO_COLOUR, 2 * chroma_bytes(frame));
}

void frame_unpack(struct frame *frame, const uint8_t *rows, size_t stride)
{
    uint8_t *luma = frame->samples, *cb = luma + luma_bytes(frame), *cr = cb + chroma_bytes(frame);
    size_t width = frame->raster.width;
    bool grey = frame->raster.format == PICTURE_GREY;
    if (grey)
        frame_blacken(frame);
    for (int y = 0; y < frame->raster.height; y++, rows += stride) {
        for (size_t x = 0; x < width; x++)
            *luma++ =
                grey ? (uint8_t)(BLACK + (rows[x] * (WHITE - BLACK) + 127) / 255) : rows[2 * x];
        for (size_t x = 0; x < width && !grey; x += 2) {
            *cb++ = rows[2 * x + 1];
            *cr++ = rows[2 * x + 3];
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
            frame_is_interlaced(frame) ? 't' : 'p', shape.wide, shape.tall, mono ? "mono" : "422");
}

bool frame_write(FILE *stream, const struct frame *frame, bool first, bool mono)
{
    if (first)
        write_header(stream, frame, mono);
    fputs("FRAME\n", stream);
    fwrite(frame->samples, 1, mono ? luma_bytes(frame) : frame_bytes(frame), stream);
    return !ferror(stream) && fflush(stream) == 0;
}
