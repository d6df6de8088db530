// The ports of the default converters, and of 8-bit ones that differ in every parameter.
`default_nettype none

module converters_bench (
    input  wire        clk,
    input  wire [11:0] adc_12,
    input  wire [7:0]  adc_8,
    output wire [11:0] code_12, code_8,
    output wire        clipped_12, clipped_8,
    input  wire [13:0] video,
    output wire [9:0]  dac_10,
    output wire [7:0]  dac_8,
    output wire [3:0]  jack
);
    adc_port wide_adc (.clk, .adc(adc_12), .code(code_12), .clipped(clipped_12));
    adc_port #(.BITS(8), .TWOS_COMPLEMENT(1), .INVERTED(1), .DELAY(0)) narrow_adc (
        .clk, .adc(adc_8), .code(code_8), .clipped(clipped_8)
    );

    wire [9:0] unused_wide_code, unused_narrow_code;
    wire [3:0] unused_jack;
    dac_port wide_dac (.clk, .video, .code(unused_wide_code), .dac(dac_10), .jack);
    dac_port #(.BITS(8), .TWOS_COMPLEMENT(1), .INVERTED(1), .DELAY(4)) narrow_dac (
        .clk, .video, .code(unused_narrow_code), .dac(dac_8), .jack(unused_jack)
    );
endmodule
