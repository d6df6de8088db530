// Decides, for each place, how much of three doubtful bands is colour. Each weight stands for
// colour's share of the band's power: a clipped sum of the logarithms of signs for and against,
// so that an octave with a factor of one is worth 1/8. The factors were fitted by least squares
// to photographs, colour blocks, thin stripes and gratings.
`default_nettype none

module comb_weights (
    input  wire                clk, step,
    input  wire                odd_0,  // the inputs are V
    input  wire                notch,  // no comb: the low bands are colour, and the rest is luma
    input  video_pkg::sample_t steady_low_0, steady_high_0, steady_slope_0,
    input  video_pkg::sample_t turning_low_0, turning_high_0,
    input  video_pkg::sample_t alternating_low_0,
    input  video_pkg::sample_t chroma_change_0, luma_change_0,
    output logic         [6:0] steady_high_weight_7,  // u1.6, at most one
    output logic         [6:0] turning_weight_7,      // 0 is a comb, and one a notch
    output logic         [6:0] alternating_weight_7,
    output logic        [13:0] doubt_5                // as in `clues_t`; saturated
);
    localparam logic [6:0] OCTAVE = 8;

    wire odd = odd_0;
    logic [6:0] saturation, fringe, slope, turning, detail, alternating, chroma_change, luma_change;
    logic [15:0] fringe_sum, chroma_sum;
    logic [15:0] unused_0, unused_1, unused_2, unused_3, unused_4, unused_5;

    activity of_saturation (
        .clk, .step, .odd, .value(steady_low_0), .sum(unused_0), .level(saturation)
    );
    activity of_fringe (
        .clk, .step, .odd, .value(steady_high_0), .sum(fringe_sum), .level(fringe)
    );
    activity of_slope (
        .clk, .step, .odd, .value(steady_slope_0), .sum(unused_1), .level(slope)
    );
    activity of_turning (
        .clk, .step, .odd, .value(turning_low_0), .sum(unused_2), .level(turning)
    );
    // What turns and is far from the subcarrier too is hardly ever colour: it gauges luma detail.
    activity of_detail (
        .clk, .step, .odd, .value(turning_high_0), .sum(unused_3), .level(detail)
    );
    activity of_alternating (
        .clk, .step, .odd, .value(alternating_low_0), .sum(unused_4), .level(alternating)
    );
    activity of_chroma (
        .clk, .step, .odd, .value(chroma_change_0), .sum(chroma_sum), .level(chroma_change)
    );
    activity of_luma (
        .clk, .step, .odd, .value(luma_change_0), .sum(unused_5), .level(luma_change)
    );

    function automatic logic signed [10:0] over(input logic [6:0] a, b);
        over = 11'(a) - 11'(b);
    endfunction

    function automatic logic [6:0] larger(input logic [6:0] a, b);
        larger = a > b ? a : b;
    endfunction

    function automatic logic [6:0] clipped(input logic signed [10:0] weight);
        clipped = weight < 0 ? 0 : weight > 64 ? 64 : weight[6:0];
    endfunction

    logic signed [10:0] upright_edge, level_edge, pure_tone, phase_error;
    logic [6:0] any_change, held_turning;

    always_ff @(posedge clk)
        if (step && !odd) begin
            // Where the lines hardly differ, what turns is a luma grating, however pure it is.
            logic signed [10:0] wanted, limit;
            logic [17:0] doubt;
            wanted = level_edge > pure_tone ? level_edge : pure_tone;
            limit = 11'sd64 + (over(any_change, held_turning) <<< 2);
            steady_high_weight_7 <= clipped(11'sd32 + upright_edge);
            turning_weight_7 <= clipped(wanted < limit ? wanted : limit);
            alternating_weight_7 <= clipped(11'sd32 + (phase_error <<< 1) + phase_error);
            if (notch) begin
                steady_high_weight_7 <= 0;
                turning_weight_7 <= 64;
                alternating_weight_7 <= 64;
            end

            // Twice the fringe and once the change, less the floors of their sums.
            doubt = 18'({fringe_sum, 1'b0}) + 18'(chroma_sum) - 18'd96;
            doubt_5 <= doubt[13:0] | {14{doubt[17:14] != 0}};
        end else if (step) begin
            // A thin coloured stripe looks like a grating, so in colour less change is asked for.
            logic [6:0] stripe;
            stripe = luma_change + 7'd3 * OCTAVE;
            if (saturation + OCTAVE < stripe) stripe = saturation + OCTAVE;
            any_change <= larger(larger(chroma_change, luma_change), stripe);
            held_turning <= turning;

            // An upright colour edge has a wide spectrum, and its slope gives it away.
            upright_edge <= (over(slope, fringe) <<< 1) + over(slope, luma_change);
            // Where lines differ by more than luma detail explains, a comb leaves hanging dots.
            level_edge <= ((over(chroma_change, detail) + over(luma_change, detail)) <<< 1)
                        + over(saturation, 20);
            // Luma detail is seldom confined to the subcarrier's own frequency, as colour is.
            pure_tone <= (over(turning, detail) <<< 2) - 11'sd64;
            phase_error <= over(alternating, detail);
        end
endmodule
