// Every proof begins with a clock of reset, from any state, and reset may come again at any time.
logic was_reset = 1'b0;
always_ff @(posedge clk) was_reset <= 1'b1;
always_comb if (!was_reset) assume (reset);
