// The yardstick of simulation speed: our PicoRV32 alone, looping in a RAM.
`default_nettype none

module bare_core (
    input  wire         clk, reset,
    output logic [31:0] stored  // the last word written, which counts the turns of the loop
);
    wire [31:0] address, write_data, unused_pc;
    wire read, write;
    logic [31:0] words[64];
    logic [31:0] read_data;
    logic ready;
    wire unused_trap, unused_asleep, unused_overflow;
    wire [3:0] unused_bytes;
    wire unused = ^{address[31:8], address[1:0]};

    initial begin
        words[0] = 32'h08002083;  // lw   x1, 128(x0)
        words[1] = 32'h00108093;  // addi x1, x1, 1
        words[2] = 32'h08102023;  // sw   x1, 128(x0)
        words[3] = 32'hFF5FF06F;  // j    0
        words[32] = 0;
    end

    cpu cpu (
        .clk, .reset, .events('0), .wake(1'b0), .asleep(unused_asleep), .trap(unused_trap),
        .pc(unused_pc), .stack_limit(32'd0), .overflow(unused_overflow), .read, .write, .address,
        .write_data, .bytes(unused_bytes), .ready, .read_data
    );

    always_ff @(posedge clk) begin
        ready <= read || write;
        if (read) read_data <= words[address[7:2]];
        if (write) {words[address[7:2]], stored} <= {2{write_data}};
    end
endmodule
