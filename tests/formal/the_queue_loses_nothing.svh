// In `queue`: the nth entry to be taken in is the nth to come out, unchanged and without delay.
`include "from_reset.svh"

logic [INDEX_BITS:0] pushed, popped;  // counts, which wrap
(* anyconst *) logic [INDEX_BITS:0] n;
logic [BITS-1:0] nth;
logic was_late;

wire [INDEX_BITS:0] stored = pushed - popped, ahead = n - popped;

always_ff @(posedge clk) begin
    if (push && !full) begin
        pushed <= pushed + 1'b1;
        if (pushed == n) nth <= data;
    end
    if (pop && valid) popped <= popped + 1'b1;
    was_late <= stored != 0 && !valid;
    if (reset) {pushed, popped, was_late} <= '0;
end

always_comb if (was_reset) begin
    if (valid) assert (stored != 0);
    if (valid && ahead == 0) assert (head == nth);
    if (was_late) assert (valid);
    if (full) assert (stored >= 2 ** INDEX_BITS - 1);

    // For the induction.
    assert (newest == INDEX_BITS'(pushed) && oldest == INDEX_BITS'(popped + valid));
    assert (stored < 2 ** INDEX_BITS + valid);
    if (ahead < stored && !(valid && ahead == 0)) assert (entries[INDEX_BITS'(n)] == nth);
end
