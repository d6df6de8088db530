// PicoRV32 as this design has it: rv32imc with interrupts, and only the ports that are used.
// An illegal instruction or a misaligned access stops it, with `trap` high.
`default_nettype none

module cpu (
    input  wire                    clk, reset,
    input  registers_pkg::events_t events,
    input  wire                    wake,         // a level, which only has to end a sleep
    output wire                    asleep,       // the next edge of `clk` would change nothing
    output wire                    trap,
    output wire  [31:0]            pc,           // of the instruction under way, or that trapped
    input  wire  [31:0]            stack_limit,
    output logic                   overflow,     // for one clock: `sp` has been set below that

    // An access is announced for one clock, and is then waited for until `ready`.
    output wire                    read, write,
    output wire  [31:0]            address, write_data,
    output wire  [3:0]             bytes,        // to write
    input  wire                    ready,
    input  wire  [31:0]            read_data
);
    localparam int FIRST = registers_pkg::FIRST_EVENT_IRQ, EVENTS = registers_pkg::EVENTS;
    localparam logic [31:0] PULSES = (2 ** EVENTS - 1) << FIRST, LEVEL = 1 << (FIRST + EVENTS);

    wire [31:0] irq = 32'({wake, events}) << FIRST;
    wire waits_for_irq, writes_sp;
    wire [31:0] register_data;

    // No input feeds its logic but through a register on its own clock, so asleep it costs nothing.
    logic stopped = 1'b1;  // or it might write to memory before the first reset
    always_ff @(posedge clk) stopped <= reset || overflow;

    /* verilator lint_off PINMISSING */  // the co-processor, trace and plain memory ports
    picorv32 #(
        .COMPRESSED_ISA(1), .ENABLE_COUNTERS(0), .ENABLE_COUNTERS64(0), .BARREL_SHIFTER(1),
        .ENABLE_FAST_MUL(1), .ENABLE_DIV(1), .ENABLE_IRQ(1), .ENABLE_IRQ_TIMER(0),
        .MASKED_IRQ(~(PULSES | LEVEL)), .LATCHED_IRQ(PULSES)
    ) core (
        .clk, .resetn(!stopped), .trap, .irq,
        .mem_la_read(read), .mem_la_write(write), .mem_la_addr(address),
        .mem_la_wdata(write_data), .mem_la_wstrb(bytes), .mem_ready(ready), .mem_rdata(read_data),
        .pcpi_wr(1'b0), .pcpi_rd(32'd0), .pcpi_wait(1'b0), .pcpi_ready(1'b0),
        .pc, .waits_for_irq, .writes_sp, .register_data  // from picorv32.sed
    );
    /* verilator lint_on PINMISSING */

    assign asleep = waits_for_irq && irq == 0 && !reset;

    // Signed, so that a frame larger than the whole memory counts too.
    always_ff @(posedge clk)
        overflow <= writes_sp && !stopped && $signed(register_data) < $signed(stack_limit);
endmodule
