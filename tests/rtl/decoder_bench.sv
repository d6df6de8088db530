// The decoder with its structs laid out as plain ports, and ideal timing supplied from outside.
`default_nettype none

module decoder_bench (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    input  wire        [13:0] video, clamped, video_chroma,
    input  wire               s_video,
    output wire         [7:0] video_latency,
    input  wire               is_525, progressive, field_2,
    input  wire        [18:0] period, flywheel_age,
    input  wire               zero_h_valid, zero_h_found,
    input  wire         [9:0] zero_h_line,
    input  wire        [17:0] zero_h_age,
    input  wire               colour, v_negated,
    input  wire        [15:0] phase,
    input  wire        [31:0] step,
    output wire               line_start, out_field_2, found, unseparated, raw, valid,
    output wire         [9:0] out_line,
    output wire        [13:0] luma, chroma
);
    video_pkg::raster_t raster;
    input_pkg::zero_h_t zero_h;
    decode_pkg::stream_t stream;

    always_comb begin
        raster = '0;
        {raster.locked, raster.is_525, raster.progressive} = {1'b1, is_525, progressive};
        {raster.field_2, raster.period} = {field_2, period};
        {raster.h, raster.fraction} = flywheel_age;
        zero_h = '0;
        {zero_h.valid, zero_h.found} = {zero_h_valid, zero_h_found};
        {zero_h.line, zero_h.age} = {zero_h_line, zero_h_age};
    end

    decoder decoder (
        .clk, .reset, .bus, .reply, .video, .clamped, .s_video, .video_chroma, .raster, .zero_h,
        .carrier({colour, v_negated, phase, step}), .stream
    );

    assign video_latency = 8'(input_pkg::VIDEO_LATENCY + levels_pkg::LATENCY);
    assign {line_start, out_line, out_field_2} = {stream.line_start, stream.line, stream.field_2};
    assign {found, unseparated, raw} = {stream.found, stream.unseparated, stream.raw};
    assign {valid, luma, chroma} = {stream.valid, stream.pixel};
    wire unused = ^{stream.is_525, stream.progressive, stream.locked};
endmodule
