// The SoC with a way to put a program in its memory, and an SDRAM of one word.
`default_nettype none

module soc_bench (
    input  wire         clk, reset,
    input  wire         load,
    input  wire  [14:0] load_word,
    input  wire  [31:0] load_data,
    output logic [31:0] sdram_word,
    output logic [15:0] sdram_writes
);
    bus_pkg::window_request_t window_request;
    bus_pkg::window_reply_t window_reply;
    bus_pkg::request_t unused_bus;
    wire unused_tx, unused_source_b;
    wire unused = ^window_request.word;

    soc soc (
        .clk, .reset, .uart_rx(1'b1), .uart_tx(unused_tx), .bus(unused_bus), .reply('0),
        .window_request, .window_reply, .events('0), .source_b(unused_source_b)
    );

    wire begins = window_request.valid && !window_reply.ready;
    always_ff @(posedge clk) begin
        if (load) soc.memory.words[load_word] <= load_data;
        window_reply <= {begins, sdram_word};
        if (reset) begin
            sdram_writes <= '0;
        end else if (begins && window_request.bytes != 0) begin
            sdram_word <= window_request.data;
            sdram_writes <= sdram_writes + 1'b1;
        end
    end
endmodule
