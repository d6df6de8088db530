// Gains, sharpness, clip and set-up. Sync and burst pass untouched.
`default_nettype none

module levels #(
    parameter int INDEX = 0
) (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    input  video_pkg::raster_t  raster,
    input  video_pkg::sample_t  video_in,
    output video_pkg::sample_t  video_out  // levels_pkg::LATENCY later
);
    assign reply = '0;
    delay #(.BITS(14), .CLOCKS(levels_pkg::LATENCY)) through (.clk, .d(video_in), .q(video_out));
endmodule
