// The hidden command by which the host program moves pictures. packet.h has the protocol.
#include <string.h>

#include "core/crc32.h"
#include "core/feature.h"
#include "core/hardware.h"
#include "core/uart.h"
#include "core/wait.h"
#include "data/aspect.h"
#include "protocol/packet.h"
#include "store/buffers.h"
#include "store/capture.h"
#include "store/slots.h"

enum { CTRL_C = 0x03, PATIENCE_MS = 80 };

static struct packet packet;

// The picture that the host is reading or filling. Between its requests, buttons and apps may
// replace any slot, so the buffer is held until the next transfer begins.
static struct picture in_hand;
static enum { NOTHING, DESCRIBED, PREPARED, COMMITTED } state;

static void let_go(void)
{
    buffer_release(in_hand.address);
    in_hand.address = NO_BUFFER;
    state = NOTHING;
}

// Returns the size of the data, or -1 if no whole packet comes.
static int receive(void)
{
    struct packet_receiver receiver = {0};
    for (uint32_t start = time_ms();;) {
        int byte = uart_get();
        if (byte == CTRL_C || (byte < 0 && time_ms() - start > PATIENCE_MS))
            return -1;
        size_t length = byte < 0 ? 0 : packet_receive(&receiver, &packet, (uint8_t)byte);
        if (!length)
            continue;
        bool whole = length >= PACKET_HEADER + PACKET_CRC &&
                     crc32_update(0, &packet, length) == PACKET_RESIDUE;
        return whole ? (int)length - PACKET_HEADER - PACKET_CRC : -1;
    }
}

static void send(size_t size)
{
    uint32_t crc = crc32_update(0, &packet, PACKET_HEADER + size);
    memcpy(packet.data + size, &crc, sizeof crc);
    uart_put(PACKET_FLAG);
    for (size_t i = 0; i < PACKET_HEADER + size + PACKET_CRC; i++) {
        uint8_t byte = ((const uint8_t *)&packet)[i];
        if (packet_escapes(byte)) {
            uart_put(PACKET_ESCAPE);
            byte ^= PACKET_FLIP;
        }
        uart_put(byte);
    }
    uart_put(PACKET_FLAG);
}

static struct packet_picture pack(const struct picture *picture)
{
    return (struct packet_picture){.address = picture->address,
                                   .width = picture->width,
                                   .height = picture->height,
                                   .stride = picture->stride,
                                   .format = (uint8_t)picture->format,
                                   .native = picture->native,
                                   .standard = (uint16_t)(picture->standard - standards),
                                   .deep = picture->deep,
                                   .anamorphic = aspect_chosen_or(picture->anamorphic)};
}

static bool lies_within(uint32_t start, uint32_t length, size_t count)
{
    return count <= length && packet.address - start <= length - count;
}

static const char *read_memory(size_t *size)
{
    if (packet.count > PACKET_DATA || !lies_within(SDRAM_BASE, SDRAM_BYTES, packet.count))
        return "that is not in SDRAM";
    memcpy(packet.data, sdram_pointer(packet.address), *size = packet.count);
    return NULL;
}

static const char *write_memory(size_t size)
{
    if (state != PREPARED || !lies_within(in_hand.address, picture_bytes(&in_hand), size))
        return "that is not in the prepared picture";
    memcpy(sdram_pointer(packet.address), packet.data, size);
    return NULL;
}

static const char *describe(size_t *size)
{
    let_go();
    const char *error = slot_get((int)packet.address, &in_hand);
    if (error)
        return error;
    buffer_hold(in_hand.address);
    state = DESCRIBED;
    packet.picture = pack(&in_hand);
    *size = sizeof packet.picture;
    return NULL;
}

static const char *prepare(size_t *size)
{
    enum picture_format format = packet.picture.format ? PICTURE_COLOUR : PICTURE_GREY;
    // A request that is repeated keeps its buffer, since the host may take either answer.
    if (state != PREPARED)
        let_go();
    const char *error = slot_prepare(packet.picture.width, packet.picture.height, format, &in_hand);
    if (error)
        return error;
    in_hand.deep = capture_bits() == 10 && picture_is_showable(&in_hand);
    state = PREPARED;
    packet.picture = pack(&in_hand);
    *size = sizeof packet.picture;
    return NULL;
}

static const char *commit(void)
{
    if (state == PREPARED) {
        slot_put((int)packet.address, &in_hand);
        let_go();
        state = COMMITTED;
    }
    return state == COMMITTED ? NULL : "no picture is prepared";
}

static const char *obey(size_t size, size_t *answer_size)
{
    bool names_slot = packet.kind == PACKET_DESCRIBE || packet.kind == PACKET_COMMIT;
    if (names_slot && packet.address >= SLOT_COUNT)
        return "there is no such slot";
    switch (packet.kind) {
    case PACKET_READ:
        return read_memory(answer_size);
    case PACKET_WRITE:
        return write_memory(size);
    case PACKET_DESCRIBE:
        return describe(answer_size);
    case PACKET_PREPARE:
        return prepare(answer_size);
    case PACKET_COMMIT:
        return commit();
    default:
        return "the firmware does not know that request";
    }
}

static const char *run_block(int count, char **words)
{
    (void)count, (void)words;
    int size = receive();
    if (size < 0)
        return "the block is damaged";

    size_t answer_size = 0;
    const char *error = obey((size_t)size, &answer_size);
    if (error) {
        packet.kind = PACKET_REFUSED;
        memcpy(packet.data, error, answer_size = strlen(error));
    }
    send(answer_size);
    return NULL;
}

static const struct command commands[] = {
    {"block", .run = run_block},
    {0},
};

FEATURE(transfer) = {.stage = STAGE_TOOLS, .commands = commands};
