// A running sum and count that share one register, so that one read takes both. Each wraps by
// itself: firmware gets a mean over any stretch of under 1024 values from two reads.
`default_nettype none

module tally (
    input  wire         clk, reset,
    input  wire         valid,
    input  wire  [12:0] value,
    output logic [21:0] sum,
    output logic [9:0]  count
);
    always_ff @(posedge clk)
        if (reset) begin
            {sum, count} <= '0;
        end else if (valid) begin
            sum <= sum + 22'(value);
            count <= count + 1'b1;
        end
endmodule
