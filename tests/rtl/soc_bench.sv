// The SoC with a way to put a program in its memory, and an SDRAM of one word.
`default_nettype none

module soc_bench (
    input  wire         clk, reset,
    input  wire         load,
    input  wire  [15:0] load_word,
    input  wire  [31:0] load_data,
    output logic [31:0] sdram_word,
    output logic [15:0] sdram_writes
);
    sdram_pkg::request_t sdram_request;
    sdram_pkg::reply_t sdram_reply;
    wire [63:0] sdram_write_data;
    bus_pkg::request_t unused_bus;
    wire unused_tx, unused_source_b, unused_asleep, unused_tick;
    wire unused = ^{sdram_request, sdram_write_data};

    soc soc (
        .clk, .reset, .clk_cpu(clk), .cpu_asleep(unused_asleep), .uart_rx(1'b1),
        .uart_tx(unused_tx), .bus(unused_bus), .reply('0), .sdram_request, .sdram_reply,
        .sdram_write_data, .sdram_read_data({32'd0, sdram_word}), .events('0), .tick(unused_tick),
        .source_b(unused_source_b)
    );

    wire begins = sdram_request.valid && !sdram_reply.done;
    always_ff @(posedge clk) begin
        if (load) soc.memory.words[load_word] <= load_data;
        sdram_reply <= {2'b0, begins};
        if (reset) begin
            sdram_writes <= '0;
        end else if (begins && sdram_request.write) begin
            sdram_word <= sdram_write_data[31:0];
            sdram_writes <= sdram_writes + 1'b1;
        end
    end
endmodule
