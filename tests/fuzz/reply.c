// What the host program hears from a board on a serial port.
#include "fuzz/fuzz.h"
#include "lib/link/firmware.h"
#include "lib/link/transfer.h"

static struct {
    const uint8_t *next, *end;
} heard;

static void ignore(struct link *link, const uint8_t *bytes, size_t count)
{
    (void)link, (void)bytes, (void)count;
}

static int receive(struct link *link, double patience_s)
{
    (void)link, (void)patience_s;
    return heard.next < heard.end ? *heard.next++ : LINK_SILENT;
}

static struct link *listen_to(const uint8_t *data, size_t size)
{
    static const struct transport transport = {.send = ignore, .receive = receive};
    static struct link link;
    link = (struct link){.transport = &transport};
    heard.next = data;
    heard.end = data + size;
    return &link;
}

void fuzz_reply(const uint8_t *data, size_t size)
{
    json_t *value = NULL;
    struct link *link = listen_to(data, size);
    if (!firmware_connect(link) && !firmware_ask(link, &value, "status"))
        json_decref(value);

    struct picture picture;
    uint8_t line[FUZZ_PACKET_SIZE];
    transfer_describe(listen_to(data, size), 0, &picture);
    if (!transfer_describe(listen_to(line, fuzz_frame_packet(line, data, size)), 0, &picture))
        fuzz_require(picture.width && picture.width <= picture.stride && picture.standard->lines);
}

// A link to a port has no simulated board, so these are never called.
const char *board_fault(const struct board *board)
{
    fuzz_require(!board);
    return NULL;
}

uint64_t board_clocks(const struct board *board)
{
    return board_fault(board) != NULL;
}

struct serial_line *board_serial(struct board *board)
{
    board_fault(board);
    return NULL;
}

uint8_t *board_sdram(struct board *board)
{
    board_fault(board);
    return NULL;
}

const char *link_run(struct link *link, uint32_t clocks)
{
    (void)clocks;
    return board_fault(link->board);
}
