#include "lib/link/transfer.h"

#include <string.h>

#include "board/sdram_chip.h"
#include "lib/link/block.h"

static const uint32_t SDRAM_WINDOW = 0x40000000;

static const char *check_range(uint32_t address, size_t count)
{
    if (address < SDRAM_WINDOW || address - SDRAM_WINDOW + count > SDRAM_CHIP_BYTES)
        return failure("%zu bytes at 0x%x are not in SDRAM", count, address);
    return NULL;
}

const char *transfer_read(struct link *link, uint32_t address, void *bytes, size_t count)
{
    const char *why = check_range(address, count);
    if (!why && link->board) {
        memcpy(bytes, board_sdram(link->board) + (address - SDRAM_WINDOW), count);
        return NULL;
    }
    return why ? why : block_read(link, address, bytes, count);
}

const char *transfer_write(struct link *link, uint32_t address, const void *bytes, size_t count)
{
    const char *why = check_range(address, count);
    if (!why && link->board) {
        memcpy(board_sdram(link->board) + (address - SDRAM_WINDOW), bytes, count);
        return NULL;
    }
    return why ? why : block_write(link, address, bytes, count);
}

static bool may_be_deep(const struct packet_picture *packed)
{
    return packed->format == PICTURE_COLOUR && packed->width == NATIVE_WIDTH &&
           packed->stride == NATIVE_STRIDE && packed->height <= RASTER_MAX_HEIGHT;
}

const char *transfer_unpack(const struct packet_picture *packed, struct picture *picture)
{
    size_t row = packed->format == PICTURE_GREY ? packed->width : (packed->width + 1U) / 2 * 4;
    if (packed->standard >= STANDARD_COUNT || packed->format > PICTURE_COLOUR || !row ||
        !packed->height || row > packed->stride || (packed->deep && !may_be_deep(packed)))
        return "the firmware describes an impossible picture";
    *picture = (struct picture){.address = packed->address,
                                .width = packed->width,
                                .height = packed->height,
                                .stride = packed->stride,
                                .format = packed->format,
                                .native = packed->native,
                                .standard = &standards[packed->standard],
                                .deep = packed->deep,
                                .anamorphic = packed->anamorphic};
    return check_range(picture->address, picture_bytes(picture));
}

const char *transfer_describe(struct link *link, int slot, struct picture *picture)
{
    struct packet packet = {.kind = PACKET_DESCRIBE, .address = (uint32_t)slot};
    const char *why = block_exchange(link, &packet, 0, sizeof packet.picture);
    return why ? why : transfer_unpack(&packet.picture, picture);
}

const char *transfer_prepare(struct link *link, int width, int height, enum picture_format format,
                             struct picture *picture)
{
    struct packet packet = {
        .kind = PACKET_PREPARE,
        .picture = {.width = (uint16_t)width, .height = (uint16_t)height, .format = format}};
    const char *why = block_exchange(link, &packet, sizeof packet.picture, sizeof packet.picture);
    return why ? why : transfer_unpack(&packet.picture, picture);
}

const char *transfer_commit(struct link *link, int slot)
{
    struct packet packet = {.kind = PACKET_COMMIT, .address = (uint32_t)slot};
    return block_exchange(link, &packet, 0, 0);
}
