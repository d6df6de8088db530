// In `bus_bridge`: whatever its address and whatever the registers reply, an access gets one
// `ready`, within three clocks or in the one after the SDRAM's `done`. None writes to the code.
`include "from_reset.svh"

logic pending, sdram_was_done, sdram_was_waiting;
logic [1:0] waited;  // clocks, apart from those at the SDRAM
sdram_pkg::request_t last_request;

always_ff @(posedge clk) begin
    if (ready) pending <= 1'b0;
    if (!sdram_request.valid) waited <= waited + 1'b1;
    if (read || write) {pending, waited} <= {1'b1, 2'd0};
    sdram_was_done <= sdram_request.valid && sdram_reply.done;
    sdram_was_waiting <= sdram_request.valid && !sdram_reply.done;
    last_request <= sdram_request;
    if (reset) {pending, sdram_was_done, sdram_was_waiting} <= '0;
end

always_comb if (was_reset) begin
    assume (!(read && write));
    if (pending && !ready) assume (!read && !write);

    if (pending) assert (waited < 3);
    if (ready) assert (pending);
    if (sdram_was_done) assert (ready);
    if (sdram_was_waiting) assert (sdram_request == last_request);
    if (memory_write) assert (address >= code_end);

    // For the induction: it is in one place at a time.
    assert (3'(asked_1) + 3'(asked_2) + 3'(sdram_request.valid) + 3'(ready) == 3'(pending));
    if (sdram_request.valid) assert (waited == 0);
end
