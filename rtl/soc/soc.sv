// The CPU with its memory, console and supervisor, and its ways to the registers and the SDRAM.
`default_nettype none

module soc #(
    parameter             FIRMWARE  = "",
    parameter int         RAM_BYTES = registers_pkg::RAM_BYTES,
    parameter logic [2:0] OPTIONS   = '1,  // what the firmware reads in `system.options`
    parameter logic [4:0] BLOCKS    = '1   // and in `system.blocks`
) (
    input  wire                    clk, reset,
    input  wire                    clk_cpu,     // `clk`, less any edges that come while
    output wire                    cpu_asleep,  // this is high
    input  wire                    uart_rx,
    output wire                    uart_tx,
    output bus_pkg::request_t      bus,
    input  bus_pkg::reply_t        reply,
    output sdram_pkg::request_t    sdram_request,
    input  sdram_pkg::reply_t      sdram_reply,
    output wire [63:0]             sdram_write_data,
    input  wire [63:0]             sdram_read_data,
    input  registers_pkg::events_t events,
    output wire                    tick,        // each millisecond
    output wire                    source_b
);
    bus_pkg::reply_t reply_system, reply_uart;
    wire [31:0] pc, address, write_data, read_data, memory_data, code_end, stack_limit;
    wire [3:0] bytes;
    wire cpu_reset, trap, overflow, read, write, memory_write, ready, fault, byte_waiting;

    logic [29:0] latest_word;
    logic [31:0] protected_bytes;  // `code_end`, on the clock of the logic that it feeds
    always_ff @(posedge clk_cpu) begin
        if (read || write) latest_word <= address[31:2];
        protected_bytes <= code_end;
    end

    cpu cpu (
        .clk(clk_cpu), .reset(cpu_reset), .events, .wake(byte_waiting), .asleep(cpu_asleep), .trap,
        .pc, .stack_limit, .overflow, .read, .write, .address, .write_data, .bytes, .ready,
        .read_data
    );

    cpu_memory #(.FIRMWARE(FIRMWARE), .WORDS(RAM_BYTES / 4)) memory (
        .clk(clk_cpu), .read, .write(memory_write),
        .word(address[$clog2(RAM_BYTES)-1:2]), .bytes, .write_data,
        .read_data(memory_data)
    );

    bus_bridge #(.RAM_BYTES(RAM_BYTES)) bridge (
        .clk(clk_cpu), .reset, .code_end(protected_bytes), .read, .write, .address, .bytes,
        .write_data, .ready, .read_data, .fault, .memory_write, .memory_data,
        .bus, .reply(reply | reply_system | reply_uart),
        .sdram_request, .sdram_reply, .sdram_write_data, .sdram_read_data
    );

    supervisor #(.RAM_BYTES(RAM_BYTES), .OPTIONS(OPTIONS), .BLOCKS(BLOCKS)) supervisor (
        .clk, .reset, .bus, .reply(reply_system), .trap, .overflow, .fault, .pc, .word(latest_word),
        .cpu_reset, .code_end, .stack_limit, .tick, .source_b
    );

    uart uart (
        .clk, .reset, .bus, .reply(reply_uart), .rx(uart_rx), .tx(uart_tx), .waiting(byte_waiting)
    );
endmodule
