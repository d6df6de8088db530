// Composite video to BT.601 pixels.
`default_nettype none

module decoder #(
    parameter int INDEX = 0
) (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    input  video_pkg::sample_t  video,    // VIDEO_LATENCY + levels_pkg::LATENCY behind the connector
    input  video_pkg::raster_t  raster,
    input  input_pkg::zero_h_t  zero_h,
    input  video_pkg::carrier_t carrier,
    output decode_pkg::stream_t stream
);
    assign {reply, stream} = '0;
endmodule
