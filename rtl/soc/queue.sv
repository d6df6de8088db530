// First in, first out, in block RAM. `head` is the oldest entry while `valid`; after a `pop`,
// `valid` is low for a clock. A push when full and a pop when not valid do nothing.
`default_nettype none

module queue #(
    parameter int BITS       = 8,
    parameter int INDEX_BITS = 11
) (
    input  wire             clk, reset,
    input  wire             push,
    input  wire  [BITS-1:0] data,
    output wire             full,
    input  wire             pop,
    output logic [BITS-1:0] head,
    output logic            valid
);
    logic [BITS-1:0] entries[2**INDEX_BITS];
    logic [INDEX_BITS-1:0] newest, oldest;
    assign full = newest + 1'b1 == oldest;

    always_ff @(posedge clk) begin
        if (reset) begin
            {newest, oldest, valid} <= '0;
        end else begin
            if (valid) begin
                if (pop) valid <= 1'b0;
            end else if (newest != oldest) begin
                head <= entries[oldest];
                oldest <= oldest + 1'b1;
                valid <= 1'b1;
            end
            if (push && !full) begin
                entries[newest] <= data;
                newest <= newest + 1'b1;
            end
        end
    end

`ifdef FORMAL
    `include "the_queue_loses_nothing.svh"
`endif
endmodule
