// The same bench as for `video_output`, whose tests are in two programs.
`default_nettype none

module output_following_bench (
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
    video_output_bench bench (.*);
endmodule
