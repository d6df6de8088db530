#include "store/picture.h"

#include "core/hardware.h"
#include "core/reply.h"

struct picture picture_raster(uint32_t address, int width, int height, enum picture_format format,
                              const struct standard *standard)
{
    int row_bytes = format == PICTURE_GREY ? width : 2 * width;
    return (struct picture){.address = address,
                            .width = (uint16_t)width,
                            .height = (uint16_t)height,
                            .stride = (uint16_t)((row_bytes + 7) & ~7),
                            .format = format,
                            .standard = standard};
}

struct picture picture_native(uint32_t address, enum picture_format format,
                              const struct standard *standard)
{
    struct picture picture =
        picture_raster(address, NATIVE_WIDTH, standard->rows, format, standard);
    picture.native = true;
    if (format == PICTURE_COLOUR)
        picture.stride = NATIVE_STRIDE;
    return picture;
}

bool picture_is_showable(const struct picture *picture)
{
    return picture->native && picture->format == PICTURE_COLOUR;
}

static uint8_t *row_of(const struct picture *picture, int y)
{
    return sdram_pointer(picture->address + (uint32_t)y * picture->stride);
}

// From 16 bits of fraction.
static uint8_t to_byte(int32_t value)
{
    value += 1 << 15;
    return value < 0 ? 0 : value >= 255 << 16 ? 255 : (uint8_t)(value >> 16);
}

// The coefficients below are BT.601's, between full-range RGB and its codes, times 65536.
void picture_get(const struct picture *picture, int x, int y, int32_t values[3])
{
    const uint8_t *row = row_of(picture, y);
    if (picture->format == PICTURE_GREY) {
        values[0] = row[x];
        return;
    }
    const uint8_t *pair = &row[(size_t)x / 2 * 4];
    int32_t luma = 76309 * (pair[x % 2 ? 2 : 0] - 16), cb = pair[1] - 128, cr = pair[3] - 128;
    values[0] = to_byte(luma + 104597 * cr);
    values[1] = to_byte(luma - 25675 * cb - 53279 * cr);
    values[2] = to_byte(luma + 132201 * cb);
}

void picture_put(const struct picture *picture, int x, int y, const int32_t values[3])
{
    uint8_t *row = row_of(picture, y);
    if (picture->format == PICTURE_GREY) {
        row[x] = (uint8_t)values[0];
        return;
    }
    uint8_t *pair = &row[(size_t)x / 2 * 4];
    if (picture->deep) // the other pixel's luma keeps its low bits
        *sdram_pointer(picture->address + picture_lows_offset(x, y)) &= x % 2 ? 0x03 : 0x30;
    int32_t red = values[0], green = values[1], blue = values[2];
    pair[x % 2 ? 2 : 0] = to_byte((16 << 16) + 16829 * red + 33039 * green + 6416 * blue);
    pair[1] = to_byte((128 << 16) - 9714 * red - 19070 * green + 28784 * blue);
    pair[3] = to_byte((128 << 16) + 28784 * red - 24103 * green - 4681 * blue);
}

void picture_reply(const struct picture *picture)
{
    reply_address("address", picture->address);
    reply_number("width", picture->width, 0, NULL);
    reply_number("height", picture->height, 0, NULL);
    reply_number("stride", picture->stride, 0, "bytes");
    reply_word("format", picture->format == PICTURE_GREY ? "grey" : "colour");
    reply_word("standard", picture->standard->name);
    reply_number("bits", picture->deep ? 10 : 8, 0, NULL);
}
