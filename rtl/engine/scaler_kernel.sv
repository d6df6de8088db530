// The scalers' filter, as the part of a step that has not yet arrived: 1 - S(t) at five instants
// one coarse sample apart, one clock after `phase`.
//
// The step response S rises from 0 to 1 over -2.5 < t < 2.5:
//     S(t) = 1/2 + t/5 + the sum, for m = 1 to 3, of a[m] sin(2 pi m t / 5) / (pi m)
// so a[m] is the filter's gain at m/5 cycles a sample, and the gain is 0 at 4/5, 5/5 and so on.
// Shrinking takes gains that reject what would alias. Stretching takes gains of 1, 0.8 and 0.2
// divided by the droop of a held sample, which makes the curve pass through every source sample.
`default_nettype none

module scaler_kernel (
    input  wire         clk, enable,
    input  wire         shrink,
    input  wire  [7:0]  phase,     // u0.8
    output logic [54:0] residuals  // five of s2.9; the earliest instant is the lowest
);
    localparam real PI = 3.14159265358979;
    localparam real TURN = 2 * PI / (5 * 256);  // radians for each unit of `t`

    // `t` counts 256 to the sample, and the gains 10000 to unity.
    function automatic logic [10:0] residual(input int t, a1, a2, a3);
        residual = 11'($rtoi($floor(0.5 + 512 * (0.5 - t / 1280.0 - (a1 * $sin(TURN * t) +
            a2 * $sin(2 * TURN * t) / 2 + a3 * $sin(3 * TURN * t) / 3) / (10000 * PI)))));
    endfunction

    function automatic logic [54:0] five_from(input int t, a1, a2, a3);
        for (int n = 0; n < 5; n++) five_from[11*n+:11] = residual(t + 256 * n, a1, a2, a3);
    endfunction

    // In stretching the phase is the target's, and moves away from the steps. In shrinking it is
    // the step's own, and moves towards the target's samples.
    logic [54:0] rom[512];
    initial
        for (int p = 0; p < 256; p++) begin
            rom[p] = five_from(-640 + p, 10690, 10570, 3964);
            rom[256+p] = five_from(-384 - p, 10000, 6000, 1000);
        end

    always_ff @(posedge clk) if (enable) residuals <= rom[{shrink, phase}];
endmodule
