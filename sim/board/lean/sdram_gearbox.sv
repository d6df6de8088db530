// Takes the place of rtl/sdram/sdram_gearbox.sv, the pads and the SDRAM chip in the lean model. The
// controller sees the same words in the same clocks, but no rule of the chip is checked.
`default_nettype none

module sdram_gearbox (
    input  wire         clk, clk_fast,
    input  wire  [2:0]  command,
    input  wire  [1:0]  bank,
    input  wire  [12:0] address,
    input  wire  [7:0]  masked,
    input  wire  [63:0] write_word,
    output logic [63:0] read_word,

    output wire         sdram_ras_n, sdram_cas_n, sdram_we_n,
    output wire  [1:0]  sdram_ba, sdram_dqm,
    output wire  [12:0] sdram_a,
    output wire  [15:0] sdram_dq_out,
    output wire         sdram_dq_drive,
    input  wire  [15:0] sdram_dq_in
);
    if (sdram_pkg::READ_LATENCY != 3) begin : other_latency
        $error("a word that is read passes three registers here");
    end

    logic [63:0] words[registers_pkg::SDRAM_BYTES/8] /* verilator public_flat_rd */;
    logic [63:0] word_1, word_2;
    logic [12:0] row;  // the controller has one open at a time

    always_ff @(posedge clk) begin
        read_word <= word_2;
        word_2 <= word_1;
        if (command != sdram_pkg::NOP) begin : obey
            logic [21:0] at;
            logic [63:0] word;
            at = {row, bank, address[8:2]};
            if (command == sdram_pkg::READ) word_1 <= words[at];
            if (command == sdram_pkg::WRITE) begin
                word = write_word;
                if (masked != 0)
                    for (int i = 0; i < 8; i++) if (masked[i]) word[8*i+:8] = words[at][8*i+:8];
                /* verilator lint_off BLKSEQ */  // only this block reads it, and `<=` is slower
                words[at] = word;
                /* verilator lint_on BLKSEQ */
            end
            if (command == sdram_pkg::ACTIVE) row <= address;
        end
    end

    assign {sdram_ras_n, sdram_cas_n, sdram_we_n, sdram_ba, sdram_dqm, sdram_a} = '0;
    assign {sdram_dq_out, sdram_dq_drive} = '0;
    wire unused = ^{clk_fast, sdram_dq_in};
endmodule
