// Turns one command and one 64-bit word a `clk` into four beats of `clk_fast`, and back: the only
// logic on the fast clock. The command goes with the first beat, and NOPs with the rest.
//
// Counting fast edges from the one shared with `clk` as 0, the slow side is sampled at edge 2 and
// `read_word` changes at edge 1, so neither crossing depends on the skew between the clocks.
// Every pin has a flip-flop of its own here, and the board adds one more each way.
// No reset: three clocks of `clk` find the phase and flush the rest.
`default_nettype none

module sdram_gearbox (
    input  wire         clk, clk_fast,
    input  wire  [2:0]  command,
    input  wire  [1:0]  bank,
    input  wire  [12:0] address,
    input  wire  [7:0]  masked,      // the bytes that the chip must leave alone
    input  wire  [63:0] write_word,
    output logic [63:0] read_word,   // see sdram_pkg::READ_LATENCY

    output logic        sdram_ras_n, sdram_cas_n, sdram_we_n,
    output logic [1:0]  sdram_ba, sdram_dqm,
    output logic [12:0] sdram_a,
    output logic [15:0] sdram_dq_out,
    output logic        sdram_dq_drive,
    input  wire  [15:0] sdram_dq_in
);
    logic toggle;  // any starting value will do
    always_ff @(posedge clk) toggle <= !toggle;

    // The toggle is first seen at edge 1. That is too late for a flip-flop to announce edge 2, so
    // the news goes round a whole turn.
    logic [1:0] toggle_seen;
    logic [3:0] next_edge;  // one-hot
    always_ff @(posedge clk_fast) begin
        toggle_seen <= {toggle_seen[0], toggle};
        next_edge <= {^toggle_seen, next_edge[1:0], next_edge[3]};
    end

    logic [47:0] later_beats;
    logic [5:0] later_masks;
    always_ff @(posedge clk_fast)
        if (next_edge[2]) begin
            {sdram_ras_n, sdram_cas_n, sdram_we_n} <= command;
            sdram_ba <= bank;
            sdram_a <= address;
            sdram_dq_drive <= command == sdram_pkg::WRITE;
            {later_beats, sdram_dq_out} <= write_word;
            {later_masks, sdram_dqm} <= masked;
        end else begin
            {sdram_ras_n, sdram_cas_n, sdram_we_n} <= sdram_pkg::NOP;
            {later_beats, sdram_dq_out} <= {16'b0, later_beats};
            {later_masks, sdram_dqm} <= {later_masks[5:4], later_masks};
        end

    // A READ leaves at edge 2, passes its pad at 3 and reaches the chip at 4. With CAS latency 3
    // the first beat passes its pad at 7 and is in `beat` at 8; all four are in `beats` at 12.
    logic [15:0] beat;
    logic [63:0] beats;
    always_ff @(posedge clk_fast) begin
        beat <= sdram_dq_in;
        beats <= {beat, beats[63:16]};
        if (next_edge[1]) read_word <= beats;
    end
endmodule
