// `pin_probe` twice, for two kinds of converter, beside the SDRAM's logic on the fast clock.
`default_nettype none

module pin_probe_bench (
    input  wire               clk, clk_fast, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    input  wire               narrow,  // 8-bit inverting converters in two's complement
    input  wire               write,   // to the SDRAM
    input  wire [11:0]        adc_a, adc_b,
    input  wire [9:0]         video,
    output wire [9:0]         dac
);
    bus_pkg::reply_t wide_reply, narrow_reply;
    wire [9:0] wide_dac;
    wire [7:0] narrow_dac;
    wire sdram_dq_drive;
    assign reply = narrow ? narrow_reply : wide_reply;
    assign dac = narrow ? {narrow_dac, 2'b0} : wide_dac;

    pin_probe wide_probe (.reply(wide_reply), .dac(wide_dac), .*);

    pin_probe #(
        .ADC_BITS(8), .ADC_TWOS_COMPLEMENT(1), .ADC_INVERTED(1),
        .DAC_BITS(8), .DAC_TWOS_COMPLEMENT(1), .DAC_INVERTED(1)
    ) narrow_probe (
        .reply(narrow_reply), .adc_a(adc_a[11:4]), .adc_b(adc_b[11:4]), .video(video[9:2]),
        .dac(narrow_dac), .*
    );

    wire [63:0] unused_word;
    wire [35:0] unused_pins;
    sdram_gearbox gearbox (
        .clk, .clk_fast, .command(write ? sdram_pkg::WRITE : sdram_pkg::NOP), .bank('0),
        .address('0), .masked('0), .write_word('0), .read_word(unused_word),
        .sdram_ras_n(unused_pins[0]), .sdram_cas_n(unused_pins[1]), .sdram_we_n(unused_pins[2]),
        .sdram_ba(unused_pins[4:3]), .sdram_dqm(unused_pins[6:5]), .sdram_a(unused_pins[19:7]),
        .sdram_dq_out(unused_pins[35:20]), .sdram_dq_drive, .sdram_dq_in('0)
    );
endmodule
