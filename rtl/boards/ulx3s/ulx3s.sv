// The instrument on a ULX3S: clocks, reset and pads around the module that is simulated.
// A converter narrower than its header takes the highest bits.
`default_nettype none

module ulx3s #(
    parameter     FIRMWARE            = "",
    parameter int RAM_BYTES           = registers_pkg::RAM_BYTES,
    parameter bit HAS_INPUT_B         = 1,
    parameter bit HAS_DVI             = 1,
    parameter bit HAS_PANEL           = 1,
    parameter bit HAS_FRAME_COMB      = 1,
    parameter bit HAS_REPAIR          = 1,
    parameter bit HAS_SECAM           = 1,
    parameter bit HAS_DATA            = 1,
    parameter bit HAS_HDMI            = 1,
    parameter int ADC_BITS            = 12,
    parameter bit ADC_TWOS_COMPLEMENT = 0,
    parameter bit ADC_INVERTED        = 0,
    parameter int ADC_DELAY           = 8,
    parameter bit ADC_FALLING_EDGE    = 0,  // take the data as the ADC's clock falls
    parameter int DAC_BITS            = 10,
    parameter bit DAC_TWOS_COMPLEMENT = 0,
    parameter bit DAC_INVERTED        = 0,
    parameter int DAC_DELAY           = 2
) (
    input  wire        clk_25mhz,

    input  wire [11:0] adc_a, adc_b,
    output wire        adc_a_clk, adc_b_clk,
    output wire [9:0]  dac,
    output wire        dac_clk,
    output wire [3:0]  jack,
    output wire [3:0]  dvi,
    inout  wire        ddc_scl, ddc_sda,
    output wire        i2s_mclk, i2s_bck, i2s_lrck,
    input  wire        i2s_data,

    output wire        sdram_clk, sdram_cke, sdram_cs_n, sdram_ras_n, sdram_cas_n, sdram_we_n,
    output wire [1:0]  sdram_ba, sdram_dqm,
    output wire [12:0] sdram_a,
    inout  wire [15:0] sdram_dq,

    input  wire        uart_rx,
    output wire        uart_tx,
    output wire        flash_cs_n, flash_mosi, flash_hold_n, flash_wp_n,
    input  wire        flash_miso,
    output wire        panel_clk, panel_latch, panel_out,
    input  wire        panel_in,
    input  wire [6:0]  buttons,
    output wire [7:0]  leds,
    inout  wire [1:0]  esp32_boot,

    output wire        locked, trigger, field, burst_gate, csync_n,
    output wire        stereo_sync, shutter_common, shutter_left, shutter_right
);
    if (ADC_BITS > 12 || DAC_BITS > 10) begin : impossible
        $error("the headers have room for ADCs of 12 bits and a DAC of 10");
    end

    wire clk, clk_fast, clk_shift, reset;
    ulx3s_clocks clocks (.clk_25mhz, .clk, .clk_fast, .clk_shift, .reset);

    // ---- Converters ----
    wire [ADC_BITS-1:0] code_a, code_b;
    wire [DAC_BITS-1:0] code_out;
    wire [3:0] code_jack;

    // The pad registers stay on the rising edge of `clk`; it is the ADCs' clock that is inverted.
    ulx3s_clock_pad #(.INVERTED(ADC_FALLING_EDGE)) adc_a_clock (.clk, .pin(adc_a_clk));
    ulx3s_clock_pad #(.INVERTED(ADC_FALLING_EDGE)) adc_b_clock (.clk, .pin(adc_b_clk));
    ulx3s_pad_register #(.BITS(2 * ADC_BITS), .INPUT(1)) adc_pads (
        .clk, .d({adc_a[11-:ADC_BITS], adc_b[11-:ADC_BITS]}), .q({code_a, code_b})
    );

    ulx3s_clock_pad #(.INVERTED(1)) dac_clock (.clk, .pin(dac_clk));
    ulx3s_pad_register #(.BITS(14)) dac_pads (
        .clk, .d({10'(code_out) << (10 - DAC_BITS), code_jack}), .q({dac, jack})
    );

    // ---- HDMI and its sound ----
    wire [9:0] red, green, blue;
    ulx3s_dvi serialiser (.clk, .clk_shift, .red, .green, .blue, .lanes(dvi));

    wire pull_scl, pull_sda, scl, sda;
    BB scl_pad (.B(ddc_scl), .I(1'b0), .T(!pull_scl), .O(scl));
    BB sda_pad (.B(ddc_sda), .I(1'b0), .T(!pull_sda), .O(sda));

    wire i2s_running, bck, lrck;
    ulx3s_i2s sound_clocks (
        .clk, .clk_shift, .running(i2s_running), .bck, .lrck,
        .pin_mclk(i2s_mclk), .pin_bck(i2s_bck), .pin_lrck(i2s_lrck)
    );

    // ---- SDRAM ----
    wire cke, cs_n, ras_n, cas_n, we_n, dq_drive;
    wire [1:0] ba, dqm;
    wire [12:0] a;
    wire [15:0] dq_out, dq_in, pad_out, pad_in, pad_floats;

    ulx3s_clock_pad #(.INVERTED(1)) sdram_clock (.clk(clk_fast), .pin(sdram_clk));
    ulx3s_pad_register #(.BITS(22)) command_pads (
        .clk(clk_fast), .d({cke, cs_n, ras_n, cas_n, we_n, ba, dqm, a}),
        .q({sdram_cke, sdram_cs_n, sdram_ras_n, sdram_cas_n, sdram_we_n, sdram_ba, sdram_dqm,
            sdram_a})
    );
    ulx3s_pad_register #(.BITS(32)) write_pads (
        .clk(clk_fast), .d({dq_out, {16{!dq_drive}}}), .q({pad_out, pad_floats})
    );
    ulx3s_pad_register #(.BITS(16), .INPUT(1)) read_pads (.clk(clk_fast), .d(pad_in), .q(dq_in));
    for (genvar i = 0; i < 16; i++) begin : dq
        BB pad (.B(sdram_dq[i]), .I(pad_out[i]), .T(pad_floats[i]), .O(pad_in[i]));
    end

    // ---- Flash, whose clock pin belongs to the configuration logic ----
    wire flash_clk;
    USRMCLK flash_clock (.USRMCLKI(flash_clk), .USRMCLKTS(reset));
    assign {flash_hold_n, flash_wp_n} = '1;

    // Left low, the ESP32 may load a bitstream of its own. Only the pads' pull-ups hold these high,
    // because from revision 3.1.6 the ESP32 can drive L2, and no resistor lies between.
    wire [1:0] unused_esp32;
    for (genvar i = 0; i < 2; i++) begin : esp32
        BB pad (.B(esp32_boot[i]), .I(1'b1), .T(1'b1), .O(unused_esp32[i]));
    end

    wire unused_cpu_asleep;
    backporch #(
        .FIRMWARE(FIRMWARE), .RAM_BYTES(RAM_BYTES),
        .HAS_INPUT_B(HAS_INPUT_B), .HAS_DVI(HAS_DVI), .HAS_PANEL(HAS_PANEL),
        .HAS_FRAME_COMB(HAS_FRAME_COMB), .HAS_REPAIR(HAS_REPAIR), .HAS_SECAM(HAS_SECAM),
        .HAS_DATA(HAS_DATA), .HAS_HDMI(HAS_HDMI),
        .ADC_BITS(ADC_BITS), .ADC_TWOS_COMPLEMENT(ADC_TWOS_COMPLEMENT),
        .ADC_INVERTED(ADC_INVERTED), .ADC_DELAY(ADC_DELAY),
        .DAC_BITS(DAC_BITS), .DAC_TWOS_COMPLEMENT(DAC_TWOS_COMPLEMENT),
        .DAC_INVERTED(DAC_INVERTED), .DAC_DELAY(DAC_DELAY)
    ) core (
        .clk, .clk_fast, .reset, .clk_cpu(clk), .cpu_asleep(unused_cpu_asleep),
        .adc_a(code_a), .adc_b(code_b), .dac(code_out), .jack(code_jack),
        .tmds_red(red), .tmds_green(green), .tmds_blue(blue),
        .ddc_pull_scl(pull_scl), .ddc_pull_sda(pull_sda), .ddc_scl(scl), .ddc_sda(sda),
        .i2s_running, .i2s_bck(bck), .i2s_lrck(lrck), .i2s_data,
        .sdram_cke(cke), .sdram_cs_n(cs_n), .sdram_ras_n(ras_n), .sdram_cas_n(cas_n),
        .sdram_we_n(we_n), .sdram_ba(ba), .sdram_dqm(dqm), .sdram_a(a),
        .sdram_dq_out(dq_out), .sdram_dq_drive(dq_drive), .sdram_dq_in(dq_in),
        .uart_rx, .uart_tx, .flash_cs_n, .flash_clk, .flash_mosi, .flash_miso,
        .panel_clk, .panel_latch, .panel_out, .panel_in, .leds,
        .buttons({buttons[6:1], !buttons[0]}),  // the power button alone is low when pressed
        .locked, .trigger, .field, .burst_gate, .csync_n,
        .stereo_sync, .shutter_common, .shutter_left, .shutter_right
    );
endmodule
