// `q` is `d`, STEPS steps later. Between steps it holds. No reset: that many steps flush it.
`default_nettype none

module step_delay #(
    parameter int BITS  = 1,
    parameter int STEPS = 2
) (
    input  wire             clk, step,
    input  wire  [BITS-1:0] d,
    output logic [BITS-1:0] q
);
    localparam int INDEX_BITS = $clog2(STEPS);

    if (STEPS < 2) begin : too_short
        $error("step_delay needs STEPS of 2 or more");
    end

    logic [BITS-1:0] ring[2**INDEX_BITS];
    logic [INDEX_BITS-1:0] newest = '0;

    always_ff @(posedge clk)
        if (step) begin
            logic [INDEX_BITS-1:0] at;
            at = newest;
            q <= ring[INDEX_BITS'(at - INDEX_BITS'(STEPS - 1))];
            ring[at] <= d;
            newest <= at + 1'b1;
        end
endmodule
