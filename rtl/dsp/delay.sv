// `q` is `d`, CLOCKS clocks later. No reset: that many clocks flush it.
`default_nettype none

module delay #(
    parameter int BITS   = 1,
    parameter int CLOCKS = 1
) (
    input  wire             clk,
    input  wire  [BITS-1:0] d,
    output logic [BITS-1:0] q
);
    if (CLOCKS == 0) begin : none
        assign q = d;
        wire unused = clk;
    end else if (CLOCKS == 1) begin : single
        always_ff @(posedge clk) q <= d;
    end else if (BITS * CLOCKS <= 64 || CLOCKS == 2) begin : shift
        logic [BITS*(CLOCKS-1)-1:0] stages;
        always_ff @(posedge clk) {q, stages} <= {stages, d};
    end else begin : ring
        // One write and one read a clock however long it is, in the chip and in the simulator.
        localparam int INDEX_BITS = $clog2(CLOCKS);
        logic [BITS-1:0] stages[2**INDEX_BITS];
        logic [INDEX_BITS-1:0] newest = '0;
        wire [INDEX_BITS-1:0] oldest = newest - INDEX_BITS'(CLOCKS - 1);

        always_ff @(posedge clk) begin
            newest <= newest + 1'b1;
            stages[newest] <= d;
            q <= stages[oldest];
        end
    end
endmodule
