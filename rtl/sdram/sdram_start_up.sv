// The chip's power-up sequence: 200 µs of NOPs, PRECHARGE of all banks, eight refreshes, and the
// mode word. `finished` rises once the chip can take any command.
`default_nettype none

module sdram_start_up (
    input  wire         clk, reset,
    output logic [2:0]  command,
    output logic [12:0] address,
    output logic        finished
);
    localparam int PAUSE = 5440;  // clocks: 201 µs
    localparam int STEPS = 10;    // two clocks apart, which is tRFC, the longest of their waits
    localparam logic [12:0] ALL_BANKS = 13'h400;
    localparam logic [12:0] MODE = 13'h032;  // CAS latency 3, sequential bursts of 4

    logic [12:0] left;  // clocks

    always_ff @(posedge clk)
        if (reset) begin
            left <= 13'(PAUSE + 2 * STEPS);
            command <= sdram_pkg::NOP;
            address <= ALL_BANKS;
            finished <= 1'b0;
        end else if (!finished) begin
            left <= left - 1'b1;
            finished <= left == 1;
            if (left > 13'(2 * STEPS) || left[0]) command <= sdram_pkg::NOP;
            else if (left == 13'(2 * STEPS)) command <= sdram_pkg::PRECHARGE;
            else if (left != 2) command <= sdram_pkg::REFRESH;
            else {command, address} <= {sdram_pkg::LOAD_MODE, MODE};
        end
endmodule
