// PicoRV32 as this design has it: rv32im with interrupts, and only the ports that are used.
// An illegal instruction or a misaligned access stops it, with `trap` high.
`default_nettype none

module cpu (
    input  wire        clk, reset,
    input  wire [7:0]  events,         // interrupts 3 to 10: seven pulses, and a level on top
    output wire        trap,

    // An access is announced for one clock, and is then waited for until `ready`.
    output wire        read, write,
    output wire [31:0] address, write_data,
    output wire [3:0]  bytes,          // to write
    output wire        fetching,       // the access that is waited for is an instruction's
    input  wire        ready,
    input  wire [31:0] read_data
);
    /* verilator lint_off PINMISSING */  // the co-processor, trace and plain memory ports
    picorv32 #(
        .ENABLE_COUNTERS(0), .ENABLE_COUNTERS64(0), .BARREL_SHIFTER(1), .ENABLE_FAST_MUL(1),
        .ENABLE_DIV(1), .ENABLE_IRQ(1), .ENABLE_IRQ_TIMER(0), .MASKED_IRQ(~32'h7F8),
        .LATCHED_IRQ(32'h3F8)
    ) core (
        .clk, .resetn(!reset), .trap, .irq({21'd0, events, 3'd0}),
        .mem_la_read(read), .mem_la_write(write), .mem_la_addr(address),
        .mem_la_wdata(write_data), .mem_la_wstrb(bytes), .mem_instr(fetching),
        .mem_ready(ready), .mem_rdata(read_data),
        .pcpi_wr(1'b0), .pcpi_rd(32'd0), .pcpi_wait(1'b0), .pcpi_ready(1'b0)
    );
    /* verilator lint_on PINMISSING */
endmodule
