// Trigger and line recorder.
`default_nettype none

module line_selector (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output wire                 irq,          // a recording has ended
    input  video_pkg::code_t    input_code,   // CODE_LATENCY behind the connector
    input  video_pkg::raster_t  input_raster,
    input  wire [9:0]           output_code,  // see dac_port
    input  video_pkg::raster_t  output_raster,
    output wire                 trigger, field, burst_gate
);
    assign {reply, irq, trigger, field, burst_gate} = '0;
endmodule
