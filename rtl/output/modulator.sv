// Puts U and V on the subcarrier and adds luma. Up to the end of the back porch it makes the burst
// instead, without an envelope: at 180 degrees, or for PAL at 135.
//
//     composite = luma + u sin(phase + angle) + v cos(phase + angle)
//
// Where `v_negated`, v and the angle change sign. The sum is not saturated, and is due two clocks
// ahead of the output.
`default_nettype none

module modulator (
    input  wire                clk,
    input  wire                picture,    // is needed on this line; the burst always is
    input  wire [10:0]         h,
    input  wire                pal, v_negated,
    input  wire [11:0]         burst,      // level, to the peak
    input  wire [15:0]         phase_0,    // u0.16 turns
    input  wire [11:0]         angle_0,    // u0.12 turns
    input  wire  signed [15:0] luma_3, u_3, v_3,
    output logic signed [17:0] even_4, odd_4  // the picture is their sum, the burst the first
);
    // Between the latest burst and the earliest picture, 8.85 us after 0H.
    localparam int TURN = output_pkg::ORIGIN + 239 - output_pkg::PHASE_LATENCY;
    localparam int BURST_FROM = 128;

    wire enable = h >= 11'(BURST_FROM) && (picture || h < 11'(TURN + 4));
    logic [15:0] phase_1;
    wire signed [15:0] sin_3, cos_3;

    sine sine (.clk, .enable, .phase_0(phase_1), .sin_2(sin_3), .cos_2(cos_3));

    function automatic logic signed [17:0] product(input logic signed [15:0] level, wave);
        product = 18'((32'(level) * 32'(wave) + 32'sd8192) >>> 14);
    endfunction

    always_ff @(posedge clk) if (enable) begin : modulate
        logic [11:0] angle;
        logic in_burst;

        angle = h >= 11'(TURN) ? angle_0 : pal ? 12'h600 : 12'h800;
        phase_1 <= phase_0 + {v_negated ? -angle : angle, 4'd0};

        in_burst = h < 11'(TURN + 1 + output_pkg::SINE_LATENCY);
        even_4 <= product(in_burst ? 16'(burst) : u_3, sin_3) + (in_burst ? 18'sd0 : 18'(luma_3));
        odd_4 <= product(v_negated ? -v_3 : v_3, cos_3);
    end
endmodule
