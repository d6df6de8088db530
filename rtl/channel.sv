// One video input from converter to decoded pixels. Input A has INDEX 0, and B has 1.
`default_nettype none

module channel #(
    parameter int INDEX               = 0,
    parameter int ADC_BITS            = 12,
    parameter bit ADC_TWOS_COMPLEMENT = 0,
    parameter bit ADC_INVERTED        = 0,
    parameter int ADC_DELAY           = 8
) (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output wire                 irq,      // once a field
    input  wire [ADC_BITS-1:0]  adc,
    output video_pkg::code_t    code,     // as it arrived
    output video_pkg::sample_t  video,    // clamped, and through the AGC and the proc amp
    output video_pkg::raster_t  raster,
    output video_pkg::carrier_t carrier,
    output decode_pkg::stream_t stream
);
    bus_pkg::reply_t reply_input, reply_levels, reply_decoder;
    assign reply = reply_input | reply_levels | reply_decoder;

    video_pkg::sample_t clamped;
    input_pkg::zero_h_t zero_h;
    wire clipped;

    adc_port #(
        .BITS(ADC_BITS), .TWOS_COMPLEMENT(ADC_TWOS_COMPLEMENT), .INVERTED(ADC_INVERTED),
        .DELAY(ADC_DELAY)
    ) adc_port (.clk, .adc, .code, .clipped);

    video_input #(.INDEX(INDEX)) video_input (
        .clk, .reset, .bus, .reply(reply_input), .irq, .code, .clipped,
        .video(clamped), .raster, .zero_h, .carrier
    );

    levels #(.INDEX(INDEX)) levels (
        .clk, .reset, .bus, .reply(reply_levels), .raster, .video_in(clamped), .video_out(video)
    );

    decoder #(.INDEX(INDEX)) decoder (
        .clk, .reset, .bus, .reply(reply_decoder), .video, .raster, .zero_h, .carrier, .stream
    );
endmodule
