// The ECP5's double-rate output cell, without its latency: D0 is out while the clock is high.
`default_nettype none

module ODDRX1F (
    input  wire SCLK, RST, D0, D1,
    output wire Q
);
    logic [1:0] pair;
    always_ff @(posedge SCLK) pair <= RST ? '0 : {D1, D0};
    assign Q = SCLK ? pair[0] : pair[1];
endmodule
