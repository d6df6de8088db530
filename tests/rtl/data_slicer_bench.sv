// The data slicer with its raster unpacked.
`default_nettype none

module data_slicer_bench (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    input  wire [13:0]        video,
    input  wire               locked, is_525,
    input  wire [9:0]         line,
    input  wire [10:0]        h,
    input  wire [18:0]        period
);
    video_pkg::raster_t raster;
    always_comb begin
        raster = '0;
        {raster.locked, raster.is_525, raster.line} = {locked, is_525, line};
        {raster.line_start, raster.h, raster.period} = {h == 0, h, period};
    end

    data_slicer data_slicer (.*);
endmodule
