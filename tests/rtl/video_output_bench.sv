// `video_output` up to the DAC's pins, with a stand-in for the store's read latency.
`default_nettype none

module video_output_bench (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    input  video_pkg::sample_t  video_a, video_b,
    input  video_pkg::raster_t  raster_a, raster_b,
    input  video_pkg::carrier_t carrier_a, carrier_b,
    output wire                 fetch_valid,
    output wire [9:0]           fetch_line, x,
    input  store_pkg::shown_t   pixel_at_x,
    output video_pkg::sample_t  video,
    output wire [9:0]           dac, line,
    output wire                 csync_n, line_start, field_2, irq
);
    store_pkg::fetch_t fetch;
    store_pkg::shown_t shown;
    video_pkg::raster_t raster;
    assign {fetch_valid, fetch_line} = {fetch.valid, fetch.line};
    assign {line, line_start, field_2} = {raster.line, raster.line_start, raster.field_2};
    wire unused = ^{fetch, raster};
    wire [9:0] unused_code;
    wire [3:0] unused_jack;

    delay #(.BITS(29), .CLOCKS(2)) store (.clk, .d(pixel_at_x), .q(shown));
    video_output video_output (.*);
    dac_port dac_port (.clk, .video, .code(unused_code), .dac, .jack(unused_jack));
endmodule
