// The sound converter's three clocks. Its master clock is 12.288 MHz: exactly 512/5625 of
// `clk_shift`, which is five times `clk` and in phase with it. Each half period is five or six
// fast clocks. The other two are retimed by its falling edges, so that the converter counts the
// same 4 and 256 master clocks in every period of theirs.
`default_nettype none

module ulx3s_i2s (
    input  wire  clk, clk_shift,
    input  wire  running, bck, lrck,  // as `i2s_input` gives them
    output logic pin_mclk, pin_bck, pin_lrck
);
    localparam logic [13:0] EDGES = 1024, CLOCKS = 5625;  // so many in so many

    // Two fast clocks early, which puts every edge of `bck` well between two falling ones.
    localparam logic [13:0] START = 3 * EDGES - CLOCKS;

    logic [2:0] slow;
    always_ff @(posedge clk) slow <= {running, bck, lrck};

    logic running_1, bck_1, lrck_1;
    logic [13:0] phase;  // s14: an edge is due when it is not negative
    always_ff @(posedge clk_shift) begin
        {running_1, bck_1, lrck_1} <= slow;
        phase <= phase + (phase[13] ? EDGES : EDGES - CLOCKS);
        if (!phase[13]) pin_mclk <= !pin_mclk;
        if (!phase[13] && pin_mclk) {pin_bck, pin_lrck} <= {bck_1, lrck_1};
        if (!running_1) {phase, pin_mclk, pin_bck, pin_lrck} <= {START, 3'b000};
    end
endmodule
