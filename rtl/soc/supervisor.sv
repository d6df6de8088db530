// The system page: time, the watchdog, and what is remembered of traps and bus faults.
//
// A trap or a starved watchdog restarts the CPU alone, so that video and memory carry on. It
// stays in reset until the millisecond after next, long after its last access has ended.
`default_nettype none

module supervisor #(
    parameter bit HAS_INPUT_B = 1,
    parameter bit HAS_DVI     = 1,
    parameter bit HAS_PANEL   = 1
) (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    input  wire               trap, fault,
    input  wire               fetching,   // `word` is an instruction's
    input  wire  [29:0]       word,       // of the CPU's latest access
    output logic              cpu_reset,
    output logic              tick,       // each millisecond
    output wire               source_b
);
    localparam logic [14:0] CLOCKS_IN_MS = 27_000;
    localparam logic [1:0] POWER_UP = 0, WATCHDOG = 1, TRAP = 2;

    logic [31:0] ms;
    logic [29:0] fetched, restart_word, fault_word;
    logic [15:0] hungry_ms;
    logic [14:0] clocks;
    logic [1:0] restart, restart_ticks;
    logic fault_seen;
    wire [31:0] unused_scratch;
    wire [15:0] watchdog;
    wire feed, fault_read;

    system_registers registers (
        .clk, .reset, .bus, .reply, .identity("BPCH"), .version(16'd1), .scratch(unused_scratch),
        .options_input_b(HAS_INPUT_B), .options_dvi(HAS_DVI), .options_panel(HAS_PANEL),
        .ms, .clocks, .source(source_b), .watchdog, .feed,
        .restart, .restart_address({restart_word, 2'd0}), .fault_seen, .fault_word, .fault_read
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
        if (fetching) fetched <= word;
        if (reset) begin
            cpu_reset <= 1'b1;
            restart <= POWER_UP;
            restart_ticks <= '0;
            restart_word <= '0;
        end else if (cpu_reset) begin
            hungry_ms <= '0;
            if (restart_ticks == 0) cpu_reset <= 1'b0;
            else if (tick) restart_ticks <= restart_ticks - 1'b1;
        end else if (trap || tick && watchdog != 0 && hungry_ms >= watchdog) begin
            cpu_reset <= 1'b1;
            restart <= trap ? TRAP : WATCHDOG;
            restart_ticks <= 2'd2;
            restart_word <= fetched;
        end else if (feed) begin
            hungry_ms <= '0;
        end else if (tick) begin
            hungry_ms <= hungry_ms + 1'b1;
        end
    end

    always_ff @(posedge clk) begin
        if (reset || fault_read) {fault_seen, fault_word} <= '0;
        else if (fault) {fault_seen, fault_word} <= {1'b1, word};
    end
endmodule
