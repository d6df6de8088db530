// The sound converter's clocks, from `i2s_input` to the pins.
`default_nettype none

module ulx3s_i2s_bench (
    input  wire        clk, clk_shift,
    input  wire        enable, data,
    output wire        pin_mclk, pin_bck, pin_lrck,
    output wire        valid,
    output wire [47:0] pair
);
    wire running, bck, lrck, unused_zero, unused_one;
    i2s_input master (.forget(1'b0), .seen_zero(unused_zero), .seen_one(unused_one), .*);
    ulx3s_i2s clocks (.*);
endmodule
