// Makes every ADC look alike: signed 12-bit codes, input_pkg::CODE_LATENCY behind the connector.
`default_nettype none

module adc_port #(
    parameter int BITS            = 12,
    parameter bit TWOS_COMPLEMENT = 0,
    parameter bit INVERTED        = 0,
    parameter int DELAY           = 8   // clocks from the connector to `adc`
) (
    input  wire              clk,
    input  wire  [BITS-1:0]  adc,
    output video_pkg::code_t code,
    output wire              clipped  // the converter gave its lowest or highest code
);
    if (BITS < 6 || BITS > 16 || DELAY < 0 || DELAY >= input_pkg::CODE_LATENCY) begin : impossible
        $error("adc_port takes 6 to 16 bits, and a delay of up to 9 clocks");
    end

    localparam logic [BITS-1:0] SIGN = 1 << (BITS - 1);
    localparam logic [BITS-1:0] FLIP = (TWOS_COMPLEMENT ? '0 : SIGN) ^ {BITS{INVERTED}};

    logic [BITS-1:0] adc_1;
    always_ff @(posedge clk) adc_1 <= adc;

    wire [BITS-1:0] value_1 = adc_1 ^ FLIP;
    wire [11:0] code_1 = 12'({value_1, 12'd0} >> BITS);
    delay #(.BITS(13), .CLOCKS(input_pkg::CODE_LATENCY - 1 - DELAY)) padding (
        .clk, .d({value_1 == SIGN || value_1 == ~SIGN, code_1}), .q({clipped, code})
    );
endmodule
