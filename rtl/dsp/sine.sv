// Sine and cosine of a phase, two enabled clocks later. While `enable` is low everything holds.
// The phase is resolved to 1/4096 of a turn without bias, so it is at most 0.044 degrees out.
// One block RAM holds a quarter of the wave. No reset: two enabled clocks flush it.
`default_nettype none

module sine (
    input  wire                clk,
    input  wire                enable,
    input  wire         [15:0] phase_0,  // u0.16 turns
    output logic signed [15:0] sin_2,    // s2.14: 16384 is one
    output logic signed [15:0] cos_2
);
    localparam int STEPS = 1024;

    // Each entry is taken in the middle of its step, so that ~index mirrors the quarter exactly.
    logic [14:0] quarter[STEPS];
    initial
        for (int i = 0; i < STEPS; i++)
            quarter[i] = 15'($rtoi(16384.0 * $sin((i + 0.5) * 1.5707963267949 / STEPS) + 0.5));

    wire unused = ^phase_0[3:0];

    logic [14:0] sin_1, cos_1;
    logic [1:0] quadrant_1;

    always_ff @(posedge clk)
        if (enable) begin
            sin_2 <= quadrant_1[1] ? -16'(sin_1) : 16'(sin_1);
            cos_2 <= ^quadrant_1 ? -16'(cos_1) : 16'(cos_1);
            sin_1 <= quarter[phase_0[13:4] ^ {10{phase_0[14]}}];
            cos_1 <= quarter[phase_0[13:4] ^ {10{!phase_0[14]}}];
            quadrant_1 <= phase_0[15:14];
        end
endmodule
