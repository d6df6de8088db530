// Turns one command and one 64-bit word a `clk` into four beats of `clk_fast`, and back: the only
// logic on the fast clock. The command goes with the first beat, and NOPs with the rest.
//
// Counting fast edges from the one shared with `clk` as 0, the slow side is sampled at edge 2 and
// `read_word` changes at edge 1, so the data has a fast clock to spare either way.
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
    logic toggle = 1'b0;
    always_ff @(posedge clk) toggle <= !toggle;

    // The toggle reaches bit n at edge n + 1.
    logic [4:0] seen;
    logic [47:0] later_beats;
    logic [5:0] later_masks;
    logic [15:0] beat;
    logic [63:0] beats;

    always_ff @(posedge clk_fast) begin
        if (seen[0] != seen[1]) begin  // edge 2
            sdram_ras_n <= command[2];
            sdram_cas_n <= command[1];
            sdram_we_n <= command[0];
            sdram_ba <= bank;
            sdram_a <= address;
            sdram_dq_drive <= command == sdram_pkg::WRITE;
            sdram_dq_out <= write_word[15:0];
            sdram_dqm <= masked[1:0];
        end else begin
            {sdram_ras_n, sdram_cas_n, sdram_we_n} <= sdram_pkg::NOP;
            sdram_dq_out <= later_beats[15:0];
            sdram_dqm <= later_masks[1:0];
        end
        later_beats <= seen[0] != seen[1] ? write_word[63:16] : later_beats >> 16;
        later_masks <= seen[0] != seen[1] ? masked[7:2] : later_masks >> 2;

        // A READ leaves at edge 2, passes its pad at 3 and reaches the chip at 4. With CAS latency
        // 3 the first beat passes its pad at 7 and is in `beat` at 8; `beats` is whole at 12.
        if (seen[3] != seen[4]) read_word <= beats;  // edge 1
        beats <= {beat, beats[63:16]};
        beat <= sdram_dq_in;
        seen <= {seen[3:0], toggle};
    end
endmodule
