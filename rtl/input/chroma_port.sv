// The second wire of S-Video. Chroma has no level of its own to clamp, so its mean over the last
// 38 us is taken off. While `s_video` is low, luma passes untouched and `chroma_1` is 0.
`default_nettype none

module chroma_port #(
    parameter int ADC_BITS            = 12,
    parameter bit ADC_TWOS_COMPLEMENT = 0,
    parameter bit ADC_INVERTED        = 0,
    parameter int ADC_DELAY           = 8
) (
    input  wire                clk, reset,
    input  bus_pkg::request_t  bus,
    output bus_pkg::reply_t    reply,
    output wire                s_video,
    input  wire [ADC_BITS-1:0] adc,
    input  video_pkg::code_t   luma_0,       // CODE_LATENCY behind the connector
    output video_pkg::code_t   composite_0,  // luma and chroma, saturated
    output video_pkg::code_t   chroma_1,     // saturated
    output wire                clipped_0     // chroma is at an end of its converter's range
);
    s_video_registers #(.PAGE(registers_pkg::PAGE_S_VIDEO)) registers (
        .clk, .reset, .bus, .reply, .control_enable(s_video), .control_fitted(1'b1)
    );

    video_pkg::code_t code_0;
    wire at_an_end;
    adc_port #(
        .BITS(ADC_BITS), .TWOS_COMPLEMENT(ADC_TWOS_COMPLEMENT), .INVERTED(ADC_INVERTED),
        .DELAY(ADC_DELAY)
    ) adc_port (.clk, .adc, .code(code_0), .clipped(at_an_end));

    function automatic logic signed [11:0] saturate(input logic signed [13:0] value);
        saturate = value[13:11] == {3{value[13]}} ? value[11:0] : {value[13], {11{!value[13]}}};
    endfunction

    logic signed [21:0] mean;  // s12.10 codes
    wire signed [13:0] centred_0 = 14'(code_0) - 14'(mean >>> 10);

    assign composite_0 = s_video ? saturate(14'(luma_0) + centred_0) : luma_0;
    assign clipped_0 = s_video && at_an_end;

    always_ff @(posedge clk)
        if (s_video) begin
            chroma_1 <= saturate(centred_0);
            mean <= mean + 22'(centred_0);
        end else begin
            chroma_1 <= '0;
            mean <= '0;
        end
endmodule
