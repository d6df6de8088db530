// The CPU's block RAM, for code and data alike. A read takes one clock.
`default_nettype none

module cpu_memory #(
    parameter     FIRMWARE = "",  // $readmemh file; without one, the simulator fills `words`
    parameter int WORDS    = registers_pkg::RAM_BYTES / 4
) (
    input  wire                      clk,
    input  wire                      read, write,
    input  wire  [$clog2(WORDS)-1:0] word,
    input  wire  [3:0]               bytes,
    input  wire  [31:0]              write_data,
    output logic [31:0]              read_data
);
    logic [31:0] words[WORDS];

    if (FIRMWARE != "") begin : preloaded
        initial $readmemh(FIRMWARE, words);
    end

    always_ff @(posedge clk) begin
        if (write) begin
            for (int i = 0; i < 4; i++)
                if (bytes[i]) words[word][8*i+:8] <= write_data[8*i+:8];
        end else if (read) begin
            read_data <= words[word];
        end
    end
endmodule
