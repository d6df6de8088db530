// The firmware's hands on the board, for `selftest`: it sets the DAC's pins, reads the ADCs', and
// tells whether the SDRAM's clock runs. At rest it passes the video's codes on, with no delay.
//
// The registers have room for 12 and 10 pins. A narrower converter takes the highest, as it does
// on a board's header, and the lowest pins of a wider one are left out.
`default_nettype none

module pin_probe #(
    parameter int ADC_BITS            = 12,
    parameter bit ADC_TWOS_COMPLEMENT = 0,
    parameter bit ADC_INVERTED        = 0,
    parameter int DAC_BITS            = 10,
    parameter bit DAC_TWOS_COMPLEMENT = 0,
    parameter bit DAC_INVERTED        = 0
) (
    input  wire                clk, reset,
    input  bus_pkg::request_t  bus,
    output bus_pkg::reply_t    reply,
    input  wire [ADC_BITS-1:0] adc_a, adc_b,
    input  wire [DAC_BITS-1:0] video,           // from `dac_port`
    output wire [DAC_BITS-1:0] dac,
    input  wire                sdram_dq_drive   // a flip-flop on `clk_fast`
);
    localparam logic [11:0] ADC_WIRED = ~(12'hFFF >> ADC_BITS);
    localparam logic [9:0]  DAC_WIRED = ~(10'h3FF >> DAC_BITS);
    localparam logic [11:0] ADC_CODING = {ADC_TWOS_COMPLEMENT, 11'd0} ^ {12{ADC_INVERTED}};
    localparam logic [9:0]  DAC_CODING = {DAC_TWOS_COMPLEMENT, 9'd0} ^ {10{DAC_INVERTED}};

    wire watch, drive;
    wire [9:0] levels;
    logic [11:0] pins_a, pins_b;
    logic drove, released;

    pin_probe_registers #(.PAGE(registers_pkg::PAGE_PROBE)) registers (
        .clk, .reset, .bus, .reply,
        .control_watch(watch), .control_drive(drive), .control_dac(levels),
        .adc_a(pins_a), .adc_b(pins_b), .wired_adc(ADC_WIRED), .wired_dac(DAC_WIRED),
        .coding_adc(ADC_CODING & ADC_WIRED), .coding_dac(DAC_CODING & DAC_WIRED),
        .fast_clock_drove(drove), .fast_clock_released(released)
    );

    assign dac = watch && drive ? DAC_BITS'({levels, DAC_BITS'(0)} >> 10) : video;

    always_ff @(posedge clk)
        if (watch) begin
            pins_a <= 12'({adc_a, 12'd0} >> ADC_BITS);
            pins_b <= 12'({adc_b, 12'd0} >> ADC_BITS);
            if (sdram_dq_drive) drove <= 1'b1;
            else released <= 1'b1;
        end else begin
            {pins_a, pins_b, drove, released} <= '0;
        end
endmodule
