// The line selector with its rasters unpacked. The output's scan is the input's, but for its line.
`default_nettype none

module line_selector_bench (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    input  wire               locked, field_2,
    input  wire [9:0]         line, output_line, output_code,
    input  wire [10:0]        h,
    input  wire [7:0]         fraction,
    input  wire [11:0]        input_code,
    output wire               irq, trigger, field, burst_gate
);
    video_pkg::raster_t input_raster, output_raster;
    always_comb begin
        input_raster = '0;
        input_raster.locked = locked;
        input_raster.field_2 = field_2;
        input_raster.line = line;
        input_raster.line_start = h == 0;
        input_raster.h = h;
        input_raster.fraction = fraction;
        output_raster = input_raster;
        output_raster.line = output_line;
    end

    line_selector line_selector (.*);
endmodule
