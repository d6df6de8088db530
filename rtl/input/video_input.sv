// Sync, clamp, AGC and burst-locked oscillator of one input.
`default_nettype none

module video_input #(
    parameter int INDEX = 0
) (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output wire                 irq,      // once a field, signal or none
    input  video_pkg::code_t    code,     // CODE_LATENCY behind the connector
    input  wire                 clipped,  // that code is at an end of the range
    output video_pkg::sample_t  video,    // VIDEO_LATENCY behind the connector
    output video_pkg::raster_t  raster,
    output input_pkg::zero_h_t  zero_h,
    output video_pkg::carrier_t carrier
);
    assign {reply, irq, video, raster, zero_h, carrier} = '0;
endmodule
