// The lowest layer of a DVI or HDMI monitor. It turns symbols into syncs, pixels and packets, and
// checks the rules of control periods, preambles, guard bands, islands, parity and DC balance.
#ifndef TMDS_RECEIVER_H
#define TMDS_RECEIVER_H

#include <stdbool.h>
#include <stdint.h>

enum { TMDS_LANES = 3, HDMI_SUBPACKETS = 4 };

// With each block's parity as its last byte.
struct hdmi_packet {
    uint8_t header[4], body[HDMI_SUBPACKETS][8];
};

enum tmds_period { TMDS_UNKNOWN, TMDS_CONTROL, TMDS_ROW, TMDS_ISLAND, TMDS_ISLAND_ENDS };

// It starts as zeros, at any clock, and knows nothing until the first control period.
struct tmds_receiver {
    // What the last clock carried.
    bool hsync_n, vsync_n;
    bool has_pixel, announced; // its row had a preamble
    uint8_t bytes[TMDS_LANES];
    bool has_packet; // it ended with this clock
    struct hdmi_packet packet;

    enum tmds_period period;
    int clocks; // into that period
    int preamble, preamble_clocks;
    int since_long_control; // clocks
    int imbalance[TMDS_LANES];
};

// Lane 0 is blue. Returns NULL, or the rule that this clock breaks.
const char *tmds_receive(struct tmds_receiver *receiver, const uint16_t symbols[TMDS_LANES]);

#endif
