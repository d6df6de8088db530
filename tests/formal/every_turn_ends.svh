// In `sdram`, once it has started: it is free to give a turn at least once in LONGEST_TURN + 3
// clocks, refresh included, and each client's turn ends in its `done`.
`include "from_reset.svh"

(* anyconst *) logic [CLIENT_BITS-1:0] watched;
logic [7:0] busy_for;
logic [3:0] done_due_for;  // clocks since the watched client's burst ended

wire free = state == CHOOSING && since_refresh < REFRESH_DUE;
wire is_served = served[3*watched];
wire has_burst = owner == watched && (state == OPENING || state == MOVING);

always_ff @(posedge clk) begin
    busy_for <= reset || free || state == STARTING ? '0 : busy_for + 1'b1;
    done_due_for <= !reset && is_served && !has_burst ? done_due_for + 1'b1 : '0;
end

for (genvar i = 0; i < CLIENTS; i++) begin : client_rules
    sdram_pkg::request_t request;
    assign request = requests[REQUEST_BITS*i+:REQUEST_BITS];
    always_comb if (request.valid) assume (request.words >= 1 && request.words <= 64);
end

logic done_is_coming;
always_comb begin
    done_is_coming = replies[3*watched];
    for (int i = 0; i <= sdram_pkg::READ_LATENCY; i++)
        done_is_coming |= tickets[TICKET*i+:CLIENT_BITS+1] == {1'b1, watched};
end

always_comb assume (watched < CLIENTS);

always_comb if (was_reset) begin
    assert (busy_for <= LONGEST_TURN + 1);
    assert (done_due_for <= sdram_pkg::READ_LATENCY + 2);
    if (is_served) assert (has_burst || done_is_coming);
    if (free && requests[REQUEST_BITS*(watched+1)-1] && !is_served) assert (asking[watched]);

    // For the induction.
    assert (state <= REFRESHING);
    if (state == OPENING) assert (busy_for == 0 && burst.words >= 1 && burst.words <= 64);
    if (state == MOVING) assert (left >= 1 && 9'(busy_for) + 9'(left) <= 65);
end
