// The system page: time, the watchdog, the bounds of code and stack, and what is remembered of
// traps and bus faults.
//
// A trap, an overflow of the stack or a starved watchdog restarts the CPU alone, so that video and
// memory carry on. It stays in reset until the millisecond after next, long after its last access
// has ended.
`default_nettype none

module supervisor #(
    parameter int         RAM_BYTES = registers_pkg::RAM_BYTES,
    parameter logic [2:0] OPTIONS   = '1,
    parameter logic [4:0] BLOCKS    = '1
) (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    input  wire               trap, overflow, fault,
    input  wire  [31:0]       pc,
    input  wire  [29:0]       word,       // of the CPU's latest access
    output logic              cpu_reset,
    output wire  [31:0]       code_end, stack_limit,
    output logic              tick,       // each millisecond
    output wire               source_b
);
    localparam logic [14:0] CLOCKS_IN_MS = 27_000;
    localparam logic [1:0] POWER_UP = 0, WATCHDOG = 1, TRAP = 2;

    logic [31:0] ms, restart_address, fault_address;
    logic [29:0] fault_word;
    logic [15:0] hungry_ms;
    logic [14:0] clocks;
    logic [1:0] restart, restart_ticks;
    logic overflowed, fault_seen;
    wire [31:0] unused_scratch;
    wire [15:0] watchdog;
    wire [17:0] code_bytes, stack_floor;
    wire feed, fault_read;

    assign code_end = 32'(code_bytes);
    assign stack_limit = 32'(stack_floor);

    system_registers registers (
        .clk, .reset, .bus, .reply, .identity("BPCH"), .version(16'd2), .scratch(unused_scratch),
        .options_input_b(OPTIONS[0]), .options_dvi(OPTIONS[1]), .options_panel(OPTIONS[2]),
        .blocks_frame_comb(BLOCKS[0]), .blocks_repair(BLOCKS[1]), .blocks_secam(BLOCKS[2]),
        .blocks_data(BLOCKS[3]), .blocks_hdmi(BLOCKS[4]), .ram_bytes(RAM_BYTES[17:0]),
        .ms, .clocks, .source(source_b), .watchdog, .feed,
        .restart, .restart_address, .overflowed, .fault_seen, .fault_word, .fault_read,
        .fault_address, .code_end(code_bytes), .stack_limit(stack_floor)
    );

    always_ff @(posedge clk) begin
        tick <= 1'b0;
        if (reset) begin
            ms <= '0;
            clocks <= '0;
        end else if (clocks == CLOCKS_IN_MS - 1) begin
            ms <= ms + 1;
            clocks <= '0;
            tick <= 1'b1;
        end else begin
            clocks <= clocks + 1'b1;
        end
    end

    always_ff @(posedge clk) begin
        if (reset) begin
            cpu_reset <= 1'b1;
            restart <= POWER_UP;
            restart_ticks <= '0;
            {restart_address, overflowed} <= '0;
        end else if (cpu_reset) begin
            hungry_ms <= '0;
            if (restart_ticks == 0) cpu_reset <= 1'b0;
            else if (tick) restart_ticks <= restart_ticks - 1'b1;
        end else if (trap || overflow || tick && watchdog != 0 && hungry_ms >= watchdog) begin
            cpu_reset <= 1'b1;
            restart <= trap || overflow ? TRAP : WATCHDOG;
            restart_ticks <= 2'd2;
            {restart_address, overflowed} <= {pc, overflow};
        end else if (feed) begin
            hungry_ms <= '0;
        end else if (tick) begin
            hungry_ms <= hungry_ms + 1'b1;
        end
    end

    always_ff @(posedge clk) begin
        if (reset || fault_read) {fault_seen, fault_word} <= '0;
        else if (fault) {fault_seen, fault_word} <= {1'b1, word};
        if (reset) fault_address <= '0;
        else if (fault) fault_address <= pc;
    end
endmodule
