// In `sdram_arbiter`: whatever the others do, the CPU is passed over once at most, and any other
// client MOST_PASSED times. every_turn_ends.svh bounds the time from one turn to the next.
`include "from_reset.svh"

localparam int MOST_PASSED = 16 * (CLIENTS - 1) - 1;

(* anyconst *) logic [BITS-1:0] watched;
logic [11:0] passed;  // turns in a row at which it asked in vain

always_ff @(posedge clk) begin
    if (choosing) passed <= asking[watched] && client != watched ? passed + 1'b1 : '0;
    if (reset) passed <= '0;
end

// The turns that can still come before it is made its offer.
wire [BITS:0] offers_ahead = watched - favoured + (watched < favoured ? CLIENTS - 1 : 0);
wire [11:0] turns_ahead = {offers_ahead, until_offer, !cpu_was_last};

always_comb assume (watched < CLIENTS);

always_comb if (was_reset) begin
    if (choosing && asking != 0) assert (client < CLIENTS && asking[client]);
    assert (passed <= (watched == 0 ? 1 : MOST_PASSED));

    // For the induction.
    assert (favoured > 0 && favoured < CLIENTS);
    if (watched == 0) assert (passed == 0 || !cpu_was_last);
    else assert (passed + turns_ahead <= MOST_PASSED);
end
