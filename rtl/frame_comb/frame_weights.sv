// Decides, for each place, how far the last frame may be trusted. Each weight sets signs of the
// line comb's errors against signs of motion, and falls from one to zero over two octaves:
//
//   same_luma    (allowance + crosstalk) against surprise
//   same_colour  (doubt + crosstalk) against 2 (surprise + 2 recoloured)
//
// `kept` sets the surprise against its own floor, which is the noise, and falls over one octave.
// All are sums over ten pixels of two lines, in 1/16 of a code. Weights hold for two steps.
`default_nettype none

module frame_weights (
    input  wire                clk, step,
    input  wire                separate,   // otherwise `same_luma` and `same_colour` are zero
    input  wire          [5:0] most_kept,  // u0.6
    input  wire         [11:0] allowance,  // the surprise that a still may have
    input  wire                forget_noise,
    output wire          [5:0] noise,      // u3.3 octaves
    input  wire                odd_0,      // the column is odd
    input  wire signed  [14:0] residue_0,
    input  video_pkg::sample_t dc_low_0, dc_high_0,  // half the change of colour, split at 0.7 MHz
    input  wire         [13:0] doubt_8,    // as in `clues_t`
    input  wire                has_previous_11,
    output logic         [4:0] same_luma_11, same_colour_11,  // u1.4, at most one
    output logic         [5:0] kept_13     // u0.6
);
    localparam logic [19:0] FLOOR = 16;  // keeps rounding from counting
    localparam logic signed [8:0] OCTAVE = 8;
    // Most noise is within 3/4 of an octave of its floor, and 3/4 must be kept of that.
    localparam logic signed [8:0] NOISE_MARGIN = 3 * OCTAVE / 2;

    logic [18:0] surprise_7, crosstalk_7;
    logic [17:0] recoloured_8;
    local_size of_residue (.clk, .step, .odd_0, .value_0(residue_0), .size_7(surprise_7));
    local_size of_fine_colour (.clk, .step, .odd_0, .value_0(15'(dc_high_0)), .size_7(crosstalk_7));
    broad_colour of_colour (.clk, .step, .odd_0, .chroma_0(dc_low_0), .size_8(recoloured_8));

    // The luma's and the colour's comparisons take turns; the suffixes are the luma's.
    logic [19:0] errors_8, motion_8;
    logic [6:0] errors_level_9, motion_level_9;  // u4.3 octaves
    logic [4:0] same_luma_10;
    logic [5:0] kept_11;
    logic [6:0] surprise_level_10;

    noise_floor noise_floor (
        .clk, .step(step && odd_0), .forget(forget_noise), .valid(has_previous_11),
        .level(surprise_level_10), .floor(noise)
    );

    function automatic logic [4:0] share(input logic signed [8:0] sixteenths);
        share = sixteenths < 0 ? 0 : sixteenths > 16 ? 16 : sixteenths[4:0];
    endfunction

    always_ff @(posedge clk)
        if (step) begin
            logic signed [8:0] lead;
            logic [6:0] wanted;
            lead = 9'(errors_level_9) - 9'(motion_level_9);
            if (odd_0) begin
                same_luma_10 <= separate ? share(2 * OCTAVE + lead) : 0;
                surprise_level_10 <= motion_level_9;
            end else begin
                kept_13 <= kept_11;
                wanted = {share((9'(noise) + NOISE_MARGIN - 9'(surprise_level_10)) <<< 1), 2'b0};
                kept_11 <= wanted > 7'(most_kept) ? most_kept : wanted[5:0];
                same_colour_11 <= separate ? share(OCTAVE + lead) : 0;
                same_luma_11 <= same_luma_10;
            end

            errors_level_9 <= decode_pkg::logarithm(errors_8);
            motion_level_9 <= decode_pkg::logarithm(motion_8);
            errors_8 <= 20'(crosstalk_7) + 2 * FLOOR
                      + (odd_0 ? 20'(allowance) : 20'(doubt_8) + 20'({doubt_8, 1'b0}));
            motion_8 <= 20'(surprise_7) + (odd_0 ? FLOOR : FLOOR + 20'({recoloured_8, 1'b0}));
        end
endmodule
