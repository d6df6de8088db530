// Brings inputs that know nothing of `clk` into its domain, each bit by itself, in two clocks.
`default_nettype none

module synchroniser #(
    parameter int BITS = 1
) (
    input  wire             clk,
    input  wire  [BITS-1:0] d,
    output logic [BITS-1:0] q
);
    logic [BITS-1:0] settling;
    always_ff @(posedge clk) begin
        settling <= d;
        q <= settling;
    end
endmodule
