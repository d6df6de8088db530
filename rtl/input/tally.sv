// A running sum and count that share one register, so that one read takes both. Each wraps by
// itself: firmware gets a mean over any stretch of under 1024 values from two reads.
`default_nettype none

module tally (
    input  wire         clk, reset,
    input  wire         valid,
    input  wire  [12:0] value,
    output logic [31:0] total  // the count, above a sum of 22 bits
);
    always_ff @(posedge clk) begin
        if (valid) total <= {total[31:22] + 10'd1, total[21:0] + 22'(value)};
        if (reset) total <= '0;
    end
endmodule
