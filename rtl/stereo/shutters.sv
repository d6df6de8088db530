// Shutter glasses.
`default_nettype none

module shutters (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    input  video_pkg::raster_t  raster,
    input  wire                 locked_a, locked_b,
    output wire                 stereo_sync, shutter_common, shutter_left, shutter_right
);
    assign {reply, stereo_sync, shutter_common, shutter_left, shutter_right} = '0;
endmodule
