// Sync and burst generator, encoder, and the direct path.
`default_nettype none

module video_output (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output wire                 irq,               // once an output field
    input  video_pkg::sample_t  video_a, video_b,  // VIDEO_LATENCY + levels_pkg::LATENCY late
    input  video_pkg::raster_t  raster_a, raster_b,
    input  video_pkg::carrier_t carrier_a, carrier_b,
    output store_pkg::fetch_t   fetch,
    output wire [9:0]           x,
    input  store_pkg::shown_t   shown,
    output video_pkg::sample_t  video,             // dac_pkg::LATENCY ahead of the connector
    output video_pkg::raster_t  raster,
    output wire                 csync_n
);
    assign {reply, irq, fetch, x, video, raster, csync_n} = '0;
endmodule
