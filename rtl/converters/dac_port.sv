// Video to the codes of a DAC: rounds to nearest, saturates at -451 and +947 mV, and pads the
// converter's delay to dac_pkg::LATENCY.
`default_nettype none

module dac_port #(
    parameter int BITS            = 10,
    parameter bit TWOS_COMPLEMENT = 0,
    parameter bit INVERTED        = 0,
    parameter int DELAY           = 2   // clocks from `dac` to the connector
) (
    input  wire                clk,
    input  video_pkg::sample_t video,
    output wire  [9:0]         code,  // one clock later; straight binary, whatever the DAC takes
    output wire  [BITS-1:0]    dac,
    output logic [3:0]         jack   // about 0.11 V a step, with the sync tip at 0
);
    if (BITS < 6 || BITS > 13 || DELAY < 0 || DELAY >= dac_pkg::LATENCY) begin : impossible
        $error("dac_port takes 6 to 13 bits, and a delay of up to 4 clocks");
    end

    localparam int OFFSET = 8 * dac_pkg::BLANKING + (1 << (13 - BITS)) / 2;
    localparam logic [BITS-1:0] FLIP = {TWOS_COMPLEMENT, (BITS - 1)'(0)} ^ {BITS{INVERTED}};

    wire signed [14:0] raised = 15'(video) + 15'(OFFSET);
    logic [12:0] level_1;
    always_ff @(posedge clk) level_1 <= raised[14] ? '0 : raised[13] ? '1 : raised[12:0];
    assign code = level_1[12:3];

    delay #(.BITS(BITS), .CLOCKS(dac_pkg::LATENCY - 1 - DELAY)) padding (
        .clk, .d(level_1[12-:BITS] ^ FLIP), .q(dac)
    );

    // level * 3 / 2048 - 1: 117 mV a step, with blanking at 3 and white at 9.
    wire [14:0] tripled_1 = 15'(level_1) * 15'd3 + 15'd1024;
    always_ff @(posedge clk) jack <= tripled_1[14:11] - 4'(tripled_1[14:11] != 0);
    wire unused = ^tripled_1[10:0];
endmodule
