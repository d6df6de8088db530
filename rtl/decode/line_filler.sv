// Makes a stand-in for each separated pixel from the lines around it: the mean of their luma, and
// the chroma of the one above. That one has been repaired already. The one below has not been
// separated yet, so its luma is the composite signal, filtered to 1.7 MHz.
//
// A suffix counts steps from the retimer. `sample_0` and `damaged_8` are of the line that leaves
// the retimer, and the rest of the one COMB_LINES before it. Three lines of steps flush it.
`default_nettype none

module line_filler (
    input  wire                clk, step,
    input  video_pkg::sample_t sample_0,
    input  wire                damaged_8,
    input  wire                has_above, has_below,  // those lines are fit to fill from
    input  video_pkg::sample_t luma, chroma,          // as repaired; these four at SEPARATED
    output video_pkg::sample_t fill_luma, fill_chroma,
    output wire                wanted  // the next pixel is damaged, or within REPAIR_LEAD of it
);
    // A line's delay is a step short, which leaves one for the mean.
    localparam int LINE = decode_pkg::COLUMNS - 1;
    localparam int DAMAGE_WAITS = decode_pkg::SEPARATED - decode_pkg::REPAIR_LEAD - 8 + 1;

    if (decode_pkg::COMB_LINES != 2) begin : impossible
        $error("line_filler needs a comb that lags by two lines");
    end

    // Taps 1 2 2 2 1, over 8, as (1 1) (1 1) (1 0 1), on the top ten bits.
    logic signed [9:0] coarse_1, rough_5;
    logic signed [10:0] pair_1, pair_2;
    logic signed [11:0] three_wide_3, three_wide_4, three_wide_5;
    logic [DAMAGE_WAITS-1:0] damage;

    wire [9:0] rough;
    step_delay #(.BITS(10), .STEPS(decode_pkg::SEPARATED - 5)) rough_delay (
        .clk, .step, .d(rough_5), .q(rough)
    );

    // The damage goes through twice.
    wire [11:0] luma_above, chroma_above;
    wire [9:0] luma_below;
    wire damaged_below;
    step_delay #(.BITS(36), .STEPS(LINE)) line (
        .clk, .step,
        .d({luma[13:2], chroma[13:2], rough, damage[DAMAGE_WAITS-1], damaged_below}),
        .q({luma_above, chroma_above, luma_below, damaged_below, wanted})
    );

    always_ff @(posedge clk)
        if (step) begin
            logic signed [13:0] above, below;  // each with the mean of the bits that it lost
            above = {luma_above, 2'd2};
            below = {luma_below, 4'd14};
            if (!has_above) above = below;
            else if (!has_below || damaged_below) below = above;
            fill_luma <= 14'((15'(above) + 15'(below)) >>> 1);
            fill_chroma <= has_above ? {chroma_above, 2'd2} : '0;

            damage <= {damage[DAMAGE_WAITS-2:0], damaged_8};
            rough_5 <= 10'((13'(three_wide_3) + 13'(three_wide_5)) >>> 3);
            three_wide_5 <= three_wide_4;
            three_wide_4 <= three_wide_3;
            three_wide_3 <= 12'(pair_1) + 12'(pair_2);
            pair_2 <= pair_1;
            pair_1 <= 11'($signed(sample_0[13:4])) + 11'(coarse_1);
            coarse_1 <= sample_0[13:4];
        end

    wire unused = ^{sample_0[3:0], luma[1:0], chroma[1:0]};
endmodule
