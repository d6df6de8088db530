// Corrects the line comb's pixels by the frame that was put out last, which it has corrected too.
//
// Where nothing moved, the two differ only by what the line comb has put in the wrong place: colour
// in the luma, and luma in the colour. Encoded on this frame's carrier those errors cancel, so what
// is left, the `residue`, is motion and noise. With dy and dc half the differences, and weights
// that fall from one to zero as the residue grows:
//
//   luma   = now - same_luma detail(dy) + same_colour modulated(dc)
//   chroma = now - same_colour dc       + same_luma demodulated(detail(dy))
//
// On a still that halves the errors in every frame. Coarse luma is never mixed. Noise reduction
// then moves the result towards the last frame, by `kept`.
//
// Pixels are s10.4 codes. In between, U and V are scaled as luma is, so that they can be added to
// it. Without `has_previous` the differences are zero, and so is every correction.
`default_nettype none

module frame_mixer (
    input  wire                clk, step,
    input  wire                separate, forget_noise,  // these four as in `frame_weights`
    input  wire          [5:0] most_kept,
    input  wire         [11:0] allowance,
    output wire          [5:0] noise,
    input  wire         [14:0] luma_gain,  // u1.14: the decoder's
    input  wire signed  [15:0] u_from_cb, u_from_cr, v_from_cb, v_from_cr,  // s4.12
    input  wire signed  [15:0] cb_from_u, cb_from_v, cr_from_u, cr_from_v,
    input  wire                line_start_0, valid_0, has_previous_0,
    input  video_pkg::pixel_t  now_0, previous_0,
    input  decode_pkg::clues_t clues,
    output logic               line_start_30, valid_30,
    output wire         [27:0] pixel_30  // saturated
);
    wire odd = clues.odd;  // of every even stage

    // ---- The differences ----
    function automatic logic [12:0] difference(input logic signed [13:0] a, b);
        logic signed [14:0] whole;
        whole = 15'(a) - 15'(b);
        difference = whole[14:12] == {3{whole[14]}} ? whole[12:0] : {whole[14], {12{!whole[14]}}};
    endfunction

    typedef struct packed {
        logic        line_start, valid, has_previous;
        logic [13:0] luma, chroma;
        logic [12:0] luma_change, chroma_change;  // signed
    } held_t;

    held_t held_1, held_26;
    logic signed [11:0] dy_1, dy_6, dy_14;
    video_pkg::sample_t dcode_1, dc_4, dc_8;
    step_delay #(.BITS(57), .STEPS(25), .RAM("block")) held_delay (
        .clk, .step, .d(held_1), .q(held_26)
    );
    step_delay #(.BITS(12), .STEPS(5)) dy_delay (.clk, .step, .d(dy_1), .q(dy_6));
    step_delay #(.BITS(12), .STEPS(8)) dy_delay_more (.clk, .step, .d(dy_6), .q(dy_14));
    step_delay #(.BITS(14), .STEPS(4)) dc_delay (.clk, .step, .d(dc_4), .q(dc_8));

    chroma_matrix from_codes (
        .clk, .step, .first_from_first(u_from_cb), .first_from_second(u_from_cr),
        .second_from_first(v_from_cb), .second_from_second(v_from_cr),
        .odd_0(!odd), .chroma_0(dcode_1), .chroma_3(dc_4)
    );

    // ---- The clues, each held until its pixel needs it ----
    video_pkg::sample_t alternating_3, half_alternating_4, half_alternating_16;
    logic signed [10:0] sin_12, cos_12;
    logic [13:0] doubt_23;
    logic has_previous_2, has_previous_3;
    step_delay #(.BITS(14), .STEPS(decode_pkg::ALTERNATING_LEAD + 3)) alternating_delay (
        .clk, .step, .d(clues.alternating), .q(alternating_3)
    );
    step_delay #(.BITS(14), .STEPS(12)) half_delay (
        .clk, .step, .d(half_alternating_4), .q(half_alternating_16)
    );
    step_delay #(.BITS(22), .STEPS(decode_pkg::CARRIER_LEAD + 12), .RAM("block")) carrier_delay (
        .clk, .step, .d({clues.sin, clues.cos}), .q({sin_12, cos_12})
    );
    step_delay #(.BITS(14), .STEPS(decode_pkg::DOUBT_LEAD + 23), .RAM("block")) doubt_delay (
        .clk, .step, .d(clues.doubt), .q(doubt_23)
    );

    // ---- The colour's difference as luma, and the luma's as colour ----
    video_pkg::sample_t carried_5, minus_dots_14, minus_dots_26, tint_17, tint_20, tint_26;
    logic signed [12:0] detail_12, detail_13, detail_14, detail_26;
    chroma_canceller modulator (
        .clk, .step, .odd_0(!odd), .chroma_0(carried_5), .cancel(1'b1), .sample_7(14'sd0),
        .sin_7(sin_12), .cos_7(cos_12), .luma_9(minus_dots_14)
    );
    luma_detail high_pass (.clk, .step, .luma_0(dy_6), .detail_6(detail_12));
    detail_demodulator demodulator (
        .clk, .step, .odd_0(odd), .detail_0(detail_12), .sin_0(sin_12), .cos_0(cos_12),
        .added_4(half_alternating_16), .chroma_5(tint_17)
    );
    chroma_matrix to_codes (
        .clk, .step, .first_from_first(cb_from_u), .first_from_second(cb_from_v),
        .second_from_first(cr_from_u), .second_from_second(cr_from_v),
        .odd_0(!odd), .chroma_0(tint_17), .chroma_3(tint_20)
    );
    step_delay #(.BITS(27), .STEPS(12), .RAM("block")) luma_delay (
        .clk, .step, .d({minus_dots_14, detail_14}), .q({minus_dots_26, detail_26})
    );
    step_delay #(.BITS(14), .STEPS(6)) tint_delay (.clk, .step, .d(tint_20), .q(tint_26));

    // ---- The weights ----
    logic signed [14:0] residue_15;
    video_pkg::sample_t dc_low_15, dc_high_15, unused_slope;
    logic [4:0] same_luma_26, same_colour_26;
    logic [5:0] kept_28;
    chroma_bands bands (
        .clk, .step, .chroma_0(dc_8), .low_7(dc_low_15), .high_7(dc_high_15), .slope_7(unused_slope)
    );
    frame_weights weights (
        .clk, .step, .separate, .most_kept, .allowance, .forget_noise, .noise, .odd_0(!odd),
        .residue_0(residue_15), .dc_low_0(dc_low_15), .dc_high_0(dc_high_15), .doubt_8(doubt_23),
        .has_previous_11(held_26.has_previous), .same_luma_11(same_luma_26),
        .same_colour_11(same_colour_26), .kept_13(kept_28)
    );

    // ---- The corrections ----
    function automatic logic signed [19:0] weigh(input logic signed [13:0] part,
                                                 input logic [4:0] weight);
        weigh = part * $signed({1'b0, weight});
    endfunction

    held_t held_27;
    logic signed [15:0] luma_fix_27, chroma_fix_27;
    logic [29:28] line_starts, valids;

    noise_reducer luma_reducer (
        .clk, .step, .now_0(held_27.luma), .change_0(held_27.luma_change), .fix_0(luma_fix_27),
        .kept_1(kept_28), .mixed_3(pixel_30[27:14])
    );
    noise_reducer chroma_reducer (
        .clk, .step, .now_0(held_27.chroma), .change_0(held_27.chroma_change),
        .fix_0(chroma_fix_27), .kept_1(kept_28), .mixed_3(pixel_30[13:0])
    );

    always_ff @(posedge clk)
        if (step) begin
            logic [12:0] luma_change, chroma_change;
            logic signed [13:0] dcode_26;
            dcode_26 = 14'($signed(held_26.chroma_change[12:1]));

            {line_start_30, line_starts} <= {line_starts, held_27.line_start};
            {valid_30, valids} <= {valids, held_27.valid};
            held_27 <= held_26;
            luma_fix_27 <= 16'((20'sd8 - weigh(14'(detail_26), same_luma_26)
                                - weigh(minus_dots_26, same_colour_26)) >>> 4);
            chroma_fix_27 <= 16'((20'sd8 + weigh(tint_26, same_luma_26)
                                  - weigh(dcode_26, same_colour_26)) >>> 4);

            detail_14 <= detail_13;
            detail_13 <= detail_12;
            residue_15 <= 15'(dy_14) - 15'(minus_dots_14);
            // PAL's phase error rode on the carrier too, but the stored frame has none of it.
            carried_5 <= decode_pkg::saturate(18'(dc_4) + 18'(half_alternating_4));
            half_alternating_4 <= !has_previous_3 ? 14'sd0
                : 14'((30'(alternating_3) * $signed({15'd0, luma_gain})) >>> 15);
            {has_previous_3, has_previous_2} <= {has_previous_2, held_1.has_previous};

            luma_change = has_previous_0 ? difference(now_0.luma, previous_0.luma) : 0;
            chroma_change = has_previous_0 ? difference(now_0.chroma, previous_0.chroma) : 0;
            held_1.line_start <= line_start_0;
            held_1.valid <= valid_0;
            held_1.has_previous <= has_previous_0;
            held_1.luma <= now_0.luma;
            held_1.chroma <= now_0.chroma;
            held_1.luma_change <= luma_change;
            held_1.chroma_change <= chroma_change;
            dy_1 <= luma_change[12:1];
            dcode_1 <= 14'($signed(chroma_change[12:1]));
        end

    wire unused = ^{clues.step, held_27.has_previous};
endmodule
