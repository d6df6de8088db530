// Decides, for each place, how much of three doubtful bands is colour. Each weight stands for
// colour's share of the band's power: a clipped sum of the logarithms of signs for and against.
// The factors of each sum add up to zero, so a faint picture is treated as a strong one is.
// They were fitted by least squares to photographs, colour blocks and gratings.
`default_nettype none

module comb_weights (
    input  wire                clk, step,
    input  wire                odd_0,  // the inputs are V
    input  video_pkg::sample_t steady_high_0, steady_slope_0,
    input  video_pkg::sample_t turning_low_0, turning_high_0,
    input  video_pkg::sample_t alternating_low_0,
    input  video_pkg::sample_t chroma_change_0, luma_change_0,
    output logic         [6:0] steady_high_weight_6,  // u1.6, at most one
    output logic         [6:0] turning_weight_6,      // 0 is a comb, and one a notch
    output logic         [6:0] alternating_weight_6
);
    logic [6:0] fringe, slope, turning, detail, alternating, chroma_change, luma_change;

    activity of_fringe (.clk, .step, .odd(odd_0), .value(steady_high_0), .level(fringe));
    activity of_slope (.clk, .step, .odd(odd_0), .value(steady_slope_0), .level(slope));
    activity of_turning (.clk, .step, .odd(odd_0), .value(turning_low_0), .level(turning));
    // What turns and is far from the subcarrier too is hardly ever colour: it gauges luma detail.
    activity of_detail (.clk, .step, .odd(odd_0), .value(turning_high_0), .level(detail));
    activity of_alternating (
        .clk, .step, .odd(odd_0), .value(alternating_low_0), .level(alternating)
    );
    activity of_chroma (.clk, .step, .odd(odd_0), .value(chroma_change_0), .level(chroma_change));
    activity of_luma (.clk, .step, .odd(odd_0), .value(luma_change_0), .level(luma_change));

    function automatic logic signed [10:0] over(input logic [6:0] a, b);
        over = 11'(a) - 11'(b);
    endfunction

    function automatic logic [6:0] clipped(input logic signed [10:0] weight);
        clipped = weight < 0 ? 0 : weight > 64 ? 64 : weight[6:0];
    endfunction

    always_ff @(posedge clk)
        if (step && odd_0) begin
            logic signed [10:0] edge_across, limit, error;

            // An upright colour edge has a wide spectrum, and its slope gives it away.
            steady_high_weight_6 <= clipped(
                11'sd32 + (over(slope, fringe) <<< 1) + over(slope, luma_change));

            // Where the lines differ by more than luma detail explains, a comb would leave hanging
            // dots. Where they hardly differ at all, what turns is a grating, however pure.
            edge_across = 11'sd16 + ((over(chroma_change, detail) + over(luma_change, detail)) <<< 1);
            limit = 11'sd80 + (over(chroma_change > luma_change ? chroma_change : luma_change,
                                    turning) <<< 2);
            turning_weight_6 <= clipped(edge_across < limit ? edge_across : limit);

            error = over(alternating, detail);
            alternating_weight_6 <= clipped(11'sd32 + (error <<< 1) + error);
        end
endmodule
