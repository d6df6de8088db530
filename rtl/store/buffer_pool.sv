// Finds each writer a buffer that the firmware has lent and that no writer or reader holds.
// It tries one a clock, in turn, and keeps trying while there is none.
`default_nettype none

module buffer_pool (
    input  wire         clk, reset,
    input  wire  [27:0] lent,                          // a bit for each buffer
    input  wire  [23:0] holds_a, holds_b, holds_read,  // each four times {valid, buffer}
    input  wire         wants_a, wants_b,
    output logic        granted_a, granted_b,          // for one clock
    output logic [4:0]  buffer
);
    logic [4:0] candidate;

    function automatic logic holds(input logic [23:0] list, input logic [4:0] which);
        holds = 1'b0;
        for (int i = 0; i < 4; i++) holds |= list[6*i+:6] == {1'b1, which};
    endfunction

    always_ff @(posedge clk) begin : search
        logic free;
        free = 1'b0;
        if ((wants_a || wants_b) && !granted_a && !granted_b) begin
            free = lent[candidate] && !holds(holds_a, candidate) && !holds(holds_b, candidate) &&
                   !holds(holds_read, candidate);
            buffer <= candidate;
            candidate <= candidate == 5'(store_pkg::POOL_BUFFERS - 1) ? 5'd0 : candidate + 1'b1;
        end
        {granted_a, granted_b} <= {free && wants_a, free && !wants_a};
        if (reset) {granted_a, granted_b, candidate} <= '0;
    end
endmodule
