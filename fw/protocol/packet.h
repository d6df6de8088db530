// The blocks in which pictures cross the serial line, for the firmware and the host program alike.
//
// The host sends the hidden command `block`, and straight after it a request. The firmware answers
// with a packet of the same sequence number, and then ends the command as usual. A request that
// is damaged gets no packet. Any request may be repeated without harm.
//
// On the line a packet is a flag, the header, the data, the CRC-32 of both, and a flag. Numbers are
// little-endian. Bytes that mean something to the console are escaped, so a packet whose command
// was lost is only a half-typed line, which Ctrl-C drops.
#ifndef PACKET_H
#define PACKET_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PACKET_DATA = 896, PACKET_CRC = 4 }; // wholly escaped, it still fits the UART's queue
enum { PACKET_FLAG = 0x7e, PACKET_ESCAPE = 0x7d, PACKET_FLIP = 0x20, PACKET_SIGN_OF_LIFE = 0x16 };

// A picture that has been described or prepared keeps its buffer, whatever becomes of its slot,
// until the next one is.
enum packet_kind {
    PACKET_READ,     // `count` bytes of SDRAM at `address`
    PACKET_WRITE,    // the data to `address`, within the prepared picture
    PACKET_DESCRIBE, // slot `address`; the answer is a packet_picture
    PACKET_PREPARE,  // a spare picture of the data's size and format; likewise
    PACKET_COMMIT,   // the prepared picture to slot `address`
    PACKET_REFUSED,  // an answer whose data is the reason
};

struct packet_picture {
    uint32_t address;
    uint16_t width, height, stride;
    uint8_t format, native;
    uint16_t standard;
    uint8_t deep, anamorphic;
};

struct packet {
    uint8_t kind, sequence;
    uint16_t count;
    uint32_t address;
    union {
        uint8_t data[PACKET_DATA + PACKET_CRC];
        struct packet_picture picture;
    };
};

enum { PACKET_HEADER = offsetof(struct packet, data) };
static_assert(PACKET_HEADER == 8 && sizeof(struct packet_picture) == 16, "no padding");
static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "packets are sent as they lie in memory");

static inline bool packet_escapes(uint8_t byte)
{
    const uint32_t console = 1 << 0x01 | 1 << 0x02 | 1 << 0x03 | 1 << '\n' | 1 << '\r' | 1 << 0x16;
    return byte < 32 ? console >> byte & 1 : byte == PACKET_FLAG || byte == PACKET_ESCAPE;
}

// Gathers a packet from the line.
struct packet_receiver {
    size_t length;
    bool escaped;
};

// Returns the length, with header and CRC, of what a flag has just ended; otherwise 0.
static inline size_t packet_receive(struct packet_receiver *receiver, struct packet *packet,
                                    uint8_t byte)
{
    if (byte == PACKET_FLAG) {
        size_t length = receiver->length;
        *receiver = (struct packet_receiver){0};
        return length;
    }
    if (byte == PACKET_SIGN_OF_LIFE)
        return 0;
    if (byte != PACKET_ESCAPE && receiver->length < sizeof *packet)
        ((uint8_t *)packet)[receiver->length++] = receiver->escaped ? byte ^ PACKET_FLIP : byte;
    receiver->escaped = byte == PACKET_ESCAPE;
    return 0;
}

// The CRC-32 of any bytes followed by their own.
#define PACKET_RESIDUE 0x2144df1cu

#endif
