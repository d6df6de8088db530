#include "data/services.h"

#include <string.h>

// `count` cells, `spacing` apart, as a number whose lowest bit is the one at `first`.
static uint32_t gather(const uint32_t *cells, unsigned first, unsigned spacing, unsigned count)
{
    uint32_t bits = 0;
    for (unsigned i = 0; i < count; i++, first += spacing)
        bits |= (cells[first / 32] >> first % 32 & 1) << i;
    return bits;
}

static bool is_odd(uint32_t byte)
{
    return 0x6996 >> ((byte ^ byte >> 4) & 15) & 1;
}

// Only the address is checked, since some packets carry bytes of any value.
static bool teletext(const uint32_t *cells, struct slice *slice)
{
    static const uint8_t hamming[] = {0x15, 0x02, 0x49, 0x5e, 0x64, 0x73, 0x38, 0x2f,
                                      0xd0, 0xc7, 0x8c, 0x9b, 0xa1, 0xb6, 0xfd, 0xea};
    for (unsigned i = 0; i < SLICE_WORDS; i++)
        slice->words[i] = cells[i];
    return memchr(hamming, slice->bytes[0], sizeof hamming) &&
           memchr(hamming, slice->bytes[1], sizeof hamming);
}

// A bit is two equal cells.
static bool caption(const uint32_t *cells, struct slice *slice)
{
    slice->value = gather(cells, 1, 2, 16);
    return slice->value == gather(cells, 0, 2, 16) && is_odd(slice->bytes[0]) &&
           is_odd(slice->bytes[1]);
}

// A bit is three cells, and three of the opposite. The first four bits have odd parity.
static bool wss(const uint32_t *cells, struct slice *slice)
{
    slice->value = gather(cells, 1, 6, 14);
    return (slice->value ^ gather(cells, 4, 6, 14)) == 0x3fff && is_odd(slice->value & 15);
}

// A bit is two equal cells. 14 bits are followed by their CRC: x^6 + x + 1, preset to ones.
static bool cgms(const uint32_t *cells, struct slice *slice)
{
    uint32_t bits = gather(cells, 0, 2, 20), crc = 0x3f;
    for (unsigned i = 0; i < 20; i++)
        crc = (crc << 1 & 0x3f) ^ ((crc >> 5 ^ bits >> i) & 1 ? 3 : 0);
    slice->value = bits & 0x3fff;
    return crc == 0 && bits == gather(cells, 1, 2, 20);
}

// Eight times a digit, four user bits and 1 0; then the CRC. With the 1 0 of the framing, the bits
// that are 8 apart sum to 0.
static bool vitc(const uint32_t *cells, struct slice *slice, bool is_525)
{
    enum { DIGITS = 0x3f7f7f3f, FRAMING_IN_SUM = 0x40 };
    uint32_t code = 0, sum = cells[0] ^ cells[1] ^ (cells[2] & 0xffffff);
    bool synced = true;
    for (unsigned i = 0; i < 8; i++) {
        uint32_t group = gather(cells, 10 * i, 1, 10);
        code |= (group & 15) << 4 * i;
        synced &= group >> 8 == 1;
    }
    sum ^= sum >> 16;
    slice->value = code & (DIGITS | (is_525 ? TIMECODE_DROP_FRAME : 0));
    bool decimal = !(((code & 0x0f0f0f0f) + 0x06060606) & 0x10101010);
    return synced && decimal && (uint8_t)(sum ^ sum >> 8) == FRAMING_IN_SUM;
}

bool service_decode(const struct sliced_line *sliced, struct slice *slice)
{
    slice->line = (uint16_t)sliced->line;
    slice->service = (uint16_t)sliced->service;
    switch (sliced->service) {
    case SERVICE_TELETEXT:
        return teletext(sliced->cells, slice);
    case SERVICE_CAPTION:
        return caption(sliced->cells, slice);
    case SERVICE_WSS:
        return wss(sliced->cells, slice);
    case SERVICE_CGMS:
        return cgms(sliced->cells, slice);
    default:
        return vitc(sliced->cells, slice, sliced->is_525);
    }
}
