// In `frame_store`: a buffer that a writer fills is held by nothing else, the writers share none,
// and each takes only what has been lent. The registers, the streams and the SDRAM may do anything.
`include "from_reset.svh"

(* anyconst *) logic [4:0] watched;

// Which entries of a list hold it. A writer fills its entry 0.
function automatic logic [3:0] places(input logic [23:0] list, input logic [4:0] which);
    for (int i = 0; i < 4; i++) places[i] = list[6*i+:6] == {1'b1, which};
endfunction

wire [3:0] in_a = places(holds_a, watched), in_b = places(holds_b, watched);
wire in_readers = places(holds_read, watched) != 0;
wire is_offered = (granted_a || granted_b) && buffer == watched;
wire is_lent = 1'(lent >> watched);

logic was_lent;
always_ff @(posedge clk) was_lent <= is_lent;

always_comb if (was_reset) begin
    // The firmware's part: it shows a buffer as its own only when it has it back from the writers.
    if (fixed.valid && fixed.buffer == watched)
        assume (!is_lent && !is_offered && !in_a[0] && !in_b[0]);

    // Low lag shows the buffer that a writer is filling, on purpose.
    assume (!dvi_scan.chase);

    if (in_a[0]) assert (in_a == 1 && !in_readers);
    if (in_b[0]) assert (in_b == 1 && !in_readers);
    assert (in_a == 0 || in_b == 0);
    if (is_offered) assert (was_lent && in_a == 0 && in_b == 0 && !in_readers);

    // For the induction.
    assert (!(granted_a && granted_b));
end
