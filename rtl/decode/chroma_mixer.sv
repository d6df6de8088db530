// Puts the comb's parts together again, each as far as it seems to be colour.
// `colour` is for the picture. `carried` is what rode on this very line's subcarrier, and so is
// to be taken out of its luma: it keeps the PAL phase error that `colour` has lost.
`default_nettype none

module chroma_mixer (
    input  wire                clk, step,
    input  wire                odd_0,  // the inputs are V
    input  wire                wide,   // keep the whole of `steady`, and the low band of `turning`
    input  wire                notch,  // as in `comb_weights`
    input  video_pkg::sample_t steady_0, turning_0, alternating_0,
    input  video_pkg::sample_t chroma_change_0, luma_change_0,
    output wire         [13:0] doubt_12,  // as in `clues_t`
    output video_pkg::sample_t colour_16, carried_16  // saturated
);
    video_pkg::sample_t steady_low_7, steady_high_7, steady_slope_7, turning_low_7, turning_high_7;
    video_pkg::sample_t alternating_low_7, chroma_change_7, luma_change_7;
    video_pkg::sample_t unused_turning_slope, unused_alternating_high, unused_alternating_slope;

    chroma_bands steady_bands (
        .clk, .step, .chroma_0(steady_0),
        .low_7(steady_low_7), .high_7(steady_high_7), .slope_7(steady_slope_7)
    );
    chroma_bands turning_bands (
        .clk, .step, .chroma_0(turning_0),
        .low_7(turning_low_7), .high_7(turning_high_7), .slope_7(unused_turning_slope)
    );
    chroma_bands alternating_bands (
        .clk, .step, .chroma_0(alternating_0), .low_7(alternating_low_7),
        .high_7(unused_alternating_high), .slope_7(unused_alternating_slope)
    );
    step_delay #(.BITS(28), .STEPS(decode_pkg::BANDS_LATENCY)) change_delay (
        .clk, .step, .d({chroma_change_0, luma_change_0}), .q({chroma_change_7, luma_change_7})
    );

    logic [6:0] steady_high_weight_14, turning_weight_14, alternating_weight_14;
    comb_weights weights (
        .clk, .step, .odd_0(odd_0 ^ 1'(decode_pkg::BANDS_LATENCY)),
        .notch, .doubt_5(doubt_12),
        .steady_low_0(steady_low_7), .steady_high_0(steady_high_7),
        .steady_slope_0(steady_slope_7),
        .turning_low_0(turning_low_7), .turning_high_0(turning_high_7),
        .alternating_low_0(alternating_low_7),
        .chroma_change_0(chroma_change_7), .luma_change_0(luma_change_7),
        .steady_high_weight_7(steady_high_weight_14), .turning_weight_7(turning_weight_14),
        .alternating_weight_7(alternating_weight_14)
    );

    video_pkg::sample_t steady_low_14, steady_high_14, turning_14, alternating_14;
    step_delay #(.BITS(56), .STEPS(decode_pkg::WEIGHTS_LATENCY)) band_delay (
        .clk, .step, .d({steady_low_7, steady_high_7, turning_low_7, alternating_low_7}),
        .q({steady_low_14, steady_high_14, turning_14, alternating_14})
    );

    function automatic logic signed [22:0] weigh(input logic signed [13:0] part,
                                                 input logic [6:0] weight);
        weigh = part * $signed({1'b0, weight});
    endfunction

    logic signed [22:0] colour_15, error_15;  // with six bits of fraction

    always_ff @(posedge clk)
        if (step) begin
            colour_16 <= decode_pkg::saturate(18'(colour_15 >>> 6));
            carried_16 <= decode_pkg::saturate(18'((colour_15 + error_15) >>> 6));
            colour_15 <= 23'($signed({steady_low_14, 6'd32}))
                       + weigh(turning_14, wide ? 64 : turning_weight_14)
                       + weigh(steady_high_14, wide ? 64 : steady_high_weight_14);
            error_15 <= weigh(alternating_14, alternating_weight_14);
        end
endmodule
