#include "board/tmds_receiver.h"

#include <stdlib.h>
#include <string.h>

#include "protocol/count.h"

enum { PREAMBLE = 8, GUARD = 2, PACKET = 32, SHORTEST_CONTROL = 12, LONG_CONTROL = 32 }; // clocks
enum { LONG_CONTROL_EVERY = 50 * 27000, MOST_PACKETS = 18 };
enum { BEFORE_ROW = 1, BEFORE_ISLAND = 5 }; // CTL3 to CTL0, in a preamble
enum { GUARD_A = 0x133, GUARD_B = 0x2cc };
enum { WORST_IMBALANCE = 8 }; // that the encoding allows, in bits

static int index_in(const uint16_t *table, int count, uint16_t symbol)
{
    while (count-- && table[count] != symbol)
        ;
    return count;
}

// Each gives -1 for a symbol of another kind.
static int control_bits(uint16_t symbol)
{
    static const uint16_t table[] = {0x354, 0x0ab, 0x154, 0x2ab};
    return index_in(table, COUNT(table), symbol);
}

static int terc4_bits(uint16_t symbol)
{
    static const uint16_t table[] = {0x29c, 0x263, 0x2e4, 0x2e2, 0x171, 0x11e, 0x18e, 0x13c,
                                     0x2cc, 0x139, 0x19c, 0x2c6, 0x28e, 0x271, 0x163, 0x2c3};
    return index_in(table, COUNT(table), symbol);
}

static void take_syncs(struct tmds_receiver *receiver, int bits)
{
    receiver->hsync_n = bits & 1;
    receiver->vsync_n = bits & 2;
}

static const char *take_control(struct tmds_receiver *receiver, const uint16_t *symbols)
{
    int green = control_bits(symbols[1]), red = control_bits(symbols[2]);
    if (green < 0 || red < 0)
        return "lanes: red or green is not blank in the blanking";
    int bits = green | red << 2;
    if (bits && bits != BEFORE_ROW && bits != BEFORE_ISLAND)
        return "preamble: it is neither a row's nor an island's";
    if (receiver->preamble && (bits != receiver->preamble || receiver->preamble_clocks == PREAMBLE))
        return "preamble: no guard band follows it";
    receiver->preamble = bits;
    receiver->preamble_clocks = bits ? receiver->preamble_clocks + 1 : 0;
    if (receiver->clocks + 1 >= LONG_CONTROL)
        receiver->since_long_control = 0;
    take_syncs(receiver, control_bits(symbols[0]));
    return NULL;
}

static const char *take_row(struct tmds_receiver *receiver, const uint16_t *symbols)
{
    if (receiver->announced && receiver->clocks < GUARD)
        return symbols[0] == GUARD_B && symbols[1] == GUARD_A && symbols[2] == GUARD_B
                   ? NULL
                   : "guard band: a row's is wrong";
    for (int lane = 0; lane < TMDS_LANES; lane++) {
        unsigned symbol = symbols[lane], bits = symbol & 0x200 ? ~symbol : symbol;
        receiver->bytes[lane] = (uint8_t)(bits ^ bits << 1 ^ (symbol & 0x100 ? 0x00 : 0xfe));
        receiver->imbalance[lane] += 2 * __builtin_popcount(symbol) - 10;
        if (abs(receiver->imbalance[lane]) > WORST_IMBALANCE)
            return "DC balance: a lane has drifted";
        if (control_bits(symbols[lane]) >= 0)
            return "lanes: a control symbol in the picture";
    }
    receiver->has_pixel = true;
    return NULL;
}

static const char *take_island_guard(struct tmds_receiver *receiver, const uint16_t *symbols)
{
    int bits = terc4_bits(symbols[0]);
    if (bits < 12 || symbols[1] != GUARD_A || symbols[2] != GUARD_A)
        return "guard band: an island's is wrong";
    take_syncs(receiver, bits);
    return NULL;
}

// The block, with its parity, is a multiple of x^8 + x^7 + x^6 + 1.
static bool parity_holds(const uint8_t *block, size_t size)
{
    unsigned rest = 0;
    for (size_t bit = 0; bit < 8 * size; bit++)
        rest = rest >> 1 ^ ((rest ^ block[bit / 8] >> bit % 8) & 1 ? 0x83 : 0);
    return rest == 0;
}

static const char *take_island(struct tmds_receiver *receiver, const uint16_t *symbols)
{
    int since = receiver->clocks - GUARD, at = since % PACKET;
    if (since > 0 && at == 0 && symbols[1] == GUARD_A) {
        receiver->period = TMDS_ISLAND_ENDS;
        receiver->clocks = 0;
    }
    if (receiver->clocks < GUARD)
        return take_island_guard(receiver, symbols);
    if (since == MOST_PACKETS * PACKET)
        return "island: it has over 18 packets";

    int first = terc4_bits(symbols[0]), even = terc4_bits(symbols[1]), odd = terc4_bits(symbols[2]);
    if (first < 0 || even < 0 || odd < 0)
        return "island: a symbol is not TERC4";
    if (first >> 3 != (since > 0))
        return "island: lane 0 does not mark its first clock alone";
    take_syncs(receiver, first);

    struct hdmi_packet *packet = &receiver->packet;
    if (at == 0)
        memset(packet, 0, sizeof *packet);
    packet->header[at / 8] |= (first >> 2 & 1) << at % 8;
    for (int k = 0; k < HDMI_SUBPACKETS; k++)
        packet->body[k][at / 4] |= ((even >> k & 1) | (odd >> k & 1) << 1) << 2 * (at % 4);
    if (at < PACKET - 1)
        return NULL;

    receiver->has_packet = parity_holds(packet->header, sizeof packet->header);
    for (int k = 0; k < HDMI_SUBPACKETS; k++)
        receiver->has_packet &= parity_holds(packet->body[k], sizeof packet->body[k]);
    return receiver->has_packet ? NULL : "packet: its parity fails";
}

static const char *end_control(struct tmds_receiver *receiver)
{
    if (receiver->preamble && receiver->preamble_clocks != PREAMBLE)
        return "preamble: it is not 8 clocks long";
    if (receiver->preamble && receiver->clocks < SHORTEST_CONTROL)
        return "control period: it is under 12 clocks long";
    receiver->period = receiver->preamble == BEFORE_ISLAND ? TMDS_ISLAND : TMDS_ROW;
    receiver->announced = receiver->preamble;
    receiver->clocks = receiver->preamble = receiver->preamble_clocks = 0;
    memset(receiver->imbalance, 0, sizeof receiver->imbalance);
    return NULL;
}

const char *tmds_receive(struct tmds_receiver *receiver, const uint16_t symbols[TMDS_LANES])
{
    bool control = control_bits(symbols[0]) >= 0;
    const char *why = NULL;
    receiver->has_pixel = receiver->has_packet = false;

    if (receiver->period == TMDS_UNKNOWN) {
        if (!control || control_bits(symbols[1]) != 0)
            return NULL;
        receiver->period = TMDS_CONTROL;
        receiver->clocks = SHORTEST_CONTROL;
    } else if (receiver->period == TMDS_ISLAND_ENDS ? receiver->clocks == GUARD
                                                    : receiver->period == TMDS_ROW && control) {
        receiver->period = TMDS_CONTROL;
        receiver->clocks = 0;
    }
    if (receiver->period == TMDS_CONTROL && !control && (why = end_control(receiver)))
        return why;

    if (receiver->since_long_control++ > LONG_CONTROL_EVERY)
        return "control period: none of 32 clocks in 50 ms";
    why = receiver->period == TMDS_CONTROL  ? take_control(receiver, symbols)
          : receiver->period == TMDS_ROW    ? take_row(receiver, symbols)
          : receiver->period == TMDS_ISLAND ? take_island(receiver, symbols)
                                            : take_island_guard(receiver, symbols);
    receiver->clocks++;
    return why;
}
