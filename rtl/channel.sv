// One video input from converter to decoded pixels. Input A has INDEX 0, and B has 1.
//
// S-Video's luma and chroma are added, so `code` and `video` are always composite. The chroma also
// travels beside them, by which the proc amp and the decoder part the two again with no filter.
`default_nettype none

module channel #(
    parameter int INDEX               = 0,
    parameter bit HAS_S_VIDEO         = 0,
    parameter bit HAS_REPAIR          = 1,
    parameter bit HAS_SECAM           = 1,
    parameter int ADC_BITS            = 12,
    parameter bit ADC_TWOS_COMPLEMENT = 0,
    parameter bit ADC_INVERTED        = 0,
    parameter int ADC_DELAY           = 8
) (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output wire                 irq,      // once a field
    input  wire [ADC_BITS-1:0]  adc, adc_chroma,
    output video_pkg::code_t    code,     // as it arrived
    output video_pkg::sample_t  clamped,  // and through the AGC
    output video_pkg::sample_t  video,    // through the proc amp as well
    output video_pkg::raster_t  raster,
    output video_pkg::carrier_t carrier,
    output decode_pkg::stream_t stream,
    output decode_pkg::clues_t  clues
);
    bus_pkg::reply_t reply_chroma, reply_input, reply_levels, reply_decoder;
    assign reply = reply_chroma | reply_input | reply_levels | reply_decoder;

    video_pkg::code_t own_code, chroma_code;
    video_pkg::sample_t clamped_chroma, video_chroma;
    input_pkg::zero_h_t zero_h;
    wire s_video, clipped, chroma_clipped;

    adc_port #(
        .BITS(ADC_BITS), .TWOS_COMPLEMENT(ADC_TWOS_COMPLEMENT), .INVERTED(ADC_INVERTED),
        .DELAY(ADC_DELAY)
    ) adc_port (.clk, .adc, .code(own_code), .clipped);

    if (HAS_S_VIDEO) begin : with_s_video
        chroma_port #(
            .ADC_BITS(ADC_BITS), .ADC_TWOS_COMPLEMENT(ADC_TWOS_COMPLEMENT),
            .ADC_INVERTED(ADC_INVERTED), .ADC_DELAY(ADC_DELAY)
        ) chroma_port (
            .clk, .reset, .bus, .reply(reply_chroma), .s_video, .adc(adc_chroma), .luma_0(own_code),
            .composite_0(code), .chroma_1(chroma_code), .clipped_0(chroma_clipped)
        );
    end else begin : without_s_video
        absent_pages #(.PAGES(64'(INDEX == 0) << registers_pkg::PAGE_S_VIDEO)) absent (
            .clk, .bus, .reply(reply_chroma)
        );
        assign code = own_code;
        assign {s_video, chroma_code, chroma_clipped} = '0;
        wire unused = ^adc_chroma;
    end

    video_input #(.INDEX(INDEX)) video_input (
        .clk, .reset, .bus, .reply(reply_input), .irq, .code(own_code),
        .clipped(clipped || chroma_clipped), .s_video, .chroma_code, .chroma(clamped_chroma),
        .video(clamped), .raster, .zero_h, .carrier
    );

    levels #(.INDEX(INDEX)) levels (
        .clk, .reset, .bus, .reply(reply_levels), .raster, .video_in(clamped), .video_out(video),
        .s_video, .chroma_in(clamped_chroma), .chroma_out(video_chroma)
    );

    decoder #(
        .INDEX(INDEX), .HAS_S_VIDEO(HAS_S_VIDEO), .HAS_REPAIR(HAS_REPAIR), .HAS_SECAM(HAS_SECAM)
    ) decoder (
        .clk, .reset, .bus, .reply(reply_decoder), .video, .raster, .zero_h, .carrier, .stream,
        .clamped, .s_video, .video_chroma, .clues
    );
endmodule
