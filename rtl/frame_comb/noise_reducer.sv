// Applies the frame comb's `fix` to one part of a pixel, and then moves it back towards the last
// frame: mixed = combed - kept (combed - last). Rounds to nearest, then saturates.
`default_nettype none

module noise_reducer (
    input  wire                clk, step,
    input  wire signed  [13:0] now_0,
    input  wire signed  [12:0] change_0,  // now - last
    input  wire signed  [15:0] fix_0,     // combed - now
    input  wire          [5:0] kept_1,    // u0.6
    output video_pkg::sample_t mixed_3
);
    logic signed [15:0] combed_1, change_1, combed_2, back_2;

    always_ff @(posedge clk)
        if (step) begin
            mixed_3 <= decode_pkg::saturate(18'(combed_2) - 18'(back_2));
            back_2 <= 16'((23'(change_1) * $signed({17'd0, kept_1}) + 23'sd32) >>> 6);
            combed_2 <= combed_1;
            combed_1 <= 16'(now_0) + fix_0;
            change_1 <= 16'(change_0) + fix_0;
        end
endmodule
