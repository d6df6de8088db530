// The control page, with the test or the manual's example as the user's block.
`include "docs/examples/line_scanner.sv"

module control_bench (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    input  wire               step,
    input  wire [8:0]         fields,
    input  wire [11:0]        width, height,
    input  wire [15:0]        line, gain, luma, chroma,
    input  wire [7:0]         mode,
    input  wire               colour, swap,
    output wire               ready, refused, has_lock, has_colour,
    output wire [15:0]        shown_gain
);
    control_pkg::write_t scanned, write;
    control_pkg::page_t page;

    assign write = fields == 0 ? scanned
                 : {fields, width, height, colour, line, gain, luma, chroma, mode, swap};
    assign {ready, refused, has_lock, has_colour} = {page.ready, page.refused, page.lock, page.colour};
    assign shown_gain = page.values.gain;

    line_scanner scanner (.clk, .reset, .step, .page, .write(scanned));
    control control (.clk, .reset, .bus, .reply, .write, .page);
endmodule
