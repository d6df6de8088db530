// The CPU with its memory, console and supervisor, and its ways to the registers and the SDRAM.
// Its own memory, 128 kB from address 0, answers with no wait.
`default_nettype none

module soc #(
    parameter     FIRMWARE    = "",
    parameter bit HAS_INPUT_B = 1,
    parameter bit HAS_DVI     = 1,
    parameter bit HAS_PANEL   = 1
) (
    input  wire                      clk, reset,
    input  wire                      uart_rx,
    output wire                      uart_tx,
    output bus_pkg::request_t        bus,
    input  bus_pkg::reply_t          reply,
    output bus_pkg::window_request_t window_request,
    input  bus_pkg::window_reply_t   window_reply,
    input  wire [5:0]                events,  // pulses, in the order of the firmware's `enum event`
    output wire                      source_b
);
    bus_pkg::reply_t reply_system, reply_uart;
    wire [31:0] address, write_data, memory_data, bridge_data;
    wire [3:0] bytes;
    wire cpu_reset, trap, read, write, fetching, bridge_ready, fault, tick, byte_waiting;

    wire in_memory = address[31:17] == 0;
    wire unused = ^address[1:0];
    logic memory_ready, started;
    logic [29:0] latest_word;

    always_ff @(posedge clk) begin
        memory_ready <= (read || write) && in_memory;
        started <= read;
        if (read || write) latest_word <= address[31:2];
    end

    cpu cpu (
        .clk, .reset(cpu_reset), .events({byte_waiting, tick, events}), .trap,
        .read, .write, .address, .write_data, .bytes, .fetching,
        .ready(memory_ready || bridge_ready), .read_data(memory_ready ? memory_data : bridge_data)
    );

    cpu_memory #(.FIRMWARE(FIRMWARE)) memory (
        .clk, .read, .write(write && in_memory), .word(address[16:2]), .bytes,
        .write_data, .read_data(memory_data)
    );

    bus_bridge bridge (
        .clk, .reset, .start((read || write) && !in_memory), .write, .word(address[31:2]), .bytes,
        .write_data, .ready(bridge_ready), .read_data(bridge_data), .fault,
        .bus, .reply(reply | reply_system | reply_uart), .window_request, .window_reply
    );

    supervisor #(.HAS_INPUT_B(HAS_INPUT_B), .HAS_DVI(HAS_DVI), .HAS_PANEL(HAS_PANEL)) supervisor (
        .clk, .reset, .bus, .reply(reply_system), .trap, .fault, .fetching(started && fetching),
        .word(latest_word), .cpu_reset, .tick, .source_b
    );

    uart uart (
        .clk, .reset, .bus, .reply(reply_uart), .rx(uart_rx), .tx(uart_tx), .waiting(byte_waiting)
    );
endmodule
