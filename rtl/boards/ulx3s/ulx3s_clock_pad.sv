// Sends a clock out through a pin's own I/O cell, so that it is as late as the pad registers.
// Inverted, it rises in the middle of the data that they launch.
`default_nettype none

module ulx3s_clock_pad #(
    parameter bit INVERTED = 0
) (
    input  wire clk,
    output wire pin
);
    ODDRX1F register (.SCLK(clk), .RST(1'b0), .D0(!INVERTED), .D1(INVERTED), .Q(pin));
endmodule
