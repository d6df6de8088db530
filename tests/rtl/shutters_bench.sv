// The shutters, with the raster's members as ports.
`default_nettype none

module shutters_bench (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    input  wire               is_525, progressive, field_2,
    input  wire [9:0]         line,
    input  wire [10:0]        h,
    input  wire               doubled, doubled_ended, doubled_second,
    input  wire               locked_a, locked_b,
    output wire               stereo_sync, shutter_common, shutter_left, shutter_right
);
    video_pkg::raster_t raster;
    always_comb begin
        raster = '0;
        {raster.is_525, raster.progressive, raster.field_2} = {is_525, progressive, field_2};
        {raster.line, raster.h} = {line, h};
    end

    shutters shutters (.dvi_fields({doubled, doubled_ended, doubled_second}), .*);
endmodule
