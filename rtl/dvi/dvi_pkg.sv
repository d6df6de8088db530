// What the parts of the DVI and HDMI output share.
package dvi_pkg;
    // A stereo pair of sound samples, each s24.
    typedef struct packed {
        logic [23:0] right, left;
    } pair_t;

    // The output's fields, for the shutter glasses.
    typedef struct packed {
        logic doubled;  // they come at twice the composite output's rate
        logic ended;    // for one clock, after a field's last row
        logic second;   // it was field 2
    } fields_t;

    // A line's clocks count from its first pixel, so those of sync and back porch are negative.
    // Every line of HDMI has one island of two packets, which are put together from this clock on.
    localparam logic [10:0] PACKETS_AT = -11'd96;
    localparam logic [10:0] PACKET_CLOCKS = 32;

    // One more bit into a packet's parity, by x^8 + x^7 + x^6 + 1. Fed its own bit 0, it shifts out.
    function automatic logic [7:0] bch(input logic [7:0] parity, input logic next);
        bch = parity >> 1 ^ (parity[0] ^ next ? 8'h83 : 8'h00);
    endfunction
endpackage
