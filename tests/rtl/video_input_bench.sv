// One input behind its converter port, with the structs unpacked.
`default_nettype none

module video_input_bench (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    output wire               irq,
    input  wire [11:0]        adc,  // two's complement, as at the connector in this clock
    output wire [13:0]        video,
    output wire               locked, is_525, progressive, field_2, line_start,
    output wire [9:0]         line,
    output wire [10:0]        h,
    output wire [7:0]         fraction,
    output wire [18:0]        period,
    output wire               zero_h_valid, zero_h_found, zero_h_torn,
    output wire [9:0]         zero_h_line,
    output wire [17:0]        zero_h_age,
    output wire               present, v_negated,
    output wire [15:0]        phase,
    output wire [31:0]        step
);
    video_pkg::code_t code;
    video_pkg::sample_t unused_chroma;
    wire clipped;

    adc_port #(.TWOS_COMPLEMENT(1), .DELAY(0)) adc_port (.clk, .adc, .code, .clipped);

    video_input video_input (
        .clk, .reset, .bus, .reply, .irq, .code, .clipped, .video,
        .s_video(1'b0), .chroma_code('0), .chroma(unused_chroma),
        .raster({locked, is_525, progressive, field_2, line, line_start, h, fraction, period}),
        .zero_h({zero_h_valid, zero_h_found, zero_h_torn, zero_h_line, zero_h_age}),
        .carrier({present, v_negated, phase, step})
    );
endmodule
