// A block of your own on the control page: at each rise of `step` it selects the next line, and
// after the last line the first. docs/registers.md shows where it goes.
`default_nettype none

module line_scanner (
    input  wire                 clk, reset,
    input  wire                 step,
    /* verilator lint_off UNUSEDSIGNAL */  // the other controls
    input  control_pkg::page_t  page,
    /* verilator lint_on UNUSEDSIGNAL */
    output control_pkg::write_t write
);
    logic was_high, due;

    always_ff @(posedge clk) begin
        was_high <= step;
        if (reset) due <= 1'b0;
        else if (step && !was_high) due <= 1'b1;
        else if (page.ready) due <= 1'b0;
    end

    // The settings know how many lines the signal has, and refuse one more.
    always_comb begin
        write = '0;
        write.fields.line = due;
        write.values.line = page.refused ? 16'd1 : page.values.line + 16'd1;
    end
endmodule
