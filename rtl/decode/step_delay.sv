// `q` is `d`, STEPS steps later. Between steps it holds. No reset: that many steps flush it.
`default_nettype none

module step_delay #(
    parameter int BITS  = 1,
    parameter int STEPS = 2,
    /* verilator lint_off UNUSEDPARAM */  // only synthesis reads it
    parameter     RAM   = "auto"  // or "block", to spare LUTs
    /* verilator lint_on UNUSEDPARAM */
) (
    input  wire             clk, step,
    input  wire  [BITS-1:0] d,
    output logic [BITS-1:0] q
);
    if (STEPS < 2) begin : too_short
        $error("step_delay needs STEPS of 2 or more");
    end else if (BITS * (STEPS - 1) <= 64) begin : shift
        localparam int HELD = BITS * (STEPS - 1);
        logic [HELD-1:0] stages;

        always_ff @(posedge clk)
            if (step) begin
                q <= stages[HELD-1-:BITS];
                stages <= stages << BITS | HELD'(d);
            end
    end else begin : in_memory
        localparam int INDEX_BITS = $clog2(STEPS);
        (* ram_style = RAM *) logic [BITS-1:0] ring[2**INDEX_BITS];
        logic [INDEX_BITS-1:0] newest = '0;

        always_ff @(posedge clk)
            if (step) begin
                logic [INDEX_BITS-1:0] at;
                at = newest;
                q <= ring[INDEX_BITS'(at - INDEX_BITS'(STEPS - 1))];
                ring[at] <= d;
                newest <= at + 1'b1;
            end
    end
endmodule
