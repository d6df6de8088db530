// Retimed composite video in, luma and interleaved U and V out, COMB_LINES lines and LATENCY
// steps later. `raw` is the input's two samples with that same delay, for lines that want them.
`default_nettype none

module separator #(
    parameter int LATENCY = 0  // the caller's idea of it, which is checked
) (
    input  wire                clk, step,
    input  wire                pal,
    input  wire                unseparated,  // leave the chroma in the luma, and do not comb
    input  wire                trap,         // take the whole chroma band out, and do not comb
    input  decode_pkg::label_t label,
    input  wire                odd,  // the column is odd
    input  video_pkg::sample_t sample, between,
    input  wire         [15:0] phase,  // u0.16 turns
    output video_pkg::sample_t luma, chroma,
    output wire         [27:0] raw
);
    localparam int CARRIER = decode_pkg::DEMODULATOR_CARRIER_LATENCY;
    localparam int DEMODULATED = decode_pkg::DEMODULATOR_LATENCY;
    localparam int COMBED = DEMODULATED + decode_pkg::COMB_LATENCY;
    localparam int MIXED = COMBED + decode_pkg::MIXER_LATENCY;
    localparam int REMODULATED = MIXED + decode_pkg::CANCELLER_CARRIER_LATENCY;
    localparam int LINES = decode_pkg::COMB_LINES * decode_pkg::COLUMNS;

    if (LATENCY != MIXED + decode_pkg::CANCELLER_LATENCY) begin : wrong_latency
        $error("LATENCY is not the sum of the separator's stages");
    end

    video_pkg::sample_t band, rough_luma;
    logic signed [10:0] sin, cos;
    demodulator demodulator (
        .clk, .step, .odd_0(odd), .sample_0(sample), .phase_0(phase), .colour(label.colour),
        .v_negated(label.v_negated), .sin_2(sin), .cos_2(cos), .chroma_11(band),
        .luma_11(rough_luma)
    );

    // `label` changes a little before its line reaches the comb, but that falls in the margin.
    video_pkg::sample_t steady, turning, alternating, chroma_change, luma_change;
    line_comb comb (
        .clk, .step, .pal, .bypass(unseparated || trap), .row(label.row), .chroma_0(band),
        .luma_0(rough_luma), .steady_1(steady), .turning_1(turning), .alternating_1(alternating),
        .chroma_change_1(chroma_change), .luma_change_1(luma_change)
    );

    video_pkg::sample_t colour, carried;
    chroma_mixer mixer (
        .clk, .step, .odd_0(odd ^ 1'(COMBED)), .wide(unseparated || trap), .steady_0(steady),
        .turning_0(turning), .alternating_0(alternating), .chroma_change_0(chroma_change),
        .luma_change_0(luma_change), .colour_16(colour), .carried_16(carried)
    );
    step_delay #(.BITS(14), .STEPS(LATENCY - MIXED)) colour_delay (
        .clk, .step, .d(colour), .q(chroma)
    );

    // Each sample waits together with its carrier. A raw line has no use for one, and keeps its
    // second sample in that place.
    logic [27:0] pair_1, pair_2;
    logic [35:0] waiting, waited;
    always_ff @(posedge clk)
        if (step) begin
            waiting <= label.raw ? {pair_2, 8'b0} : {pair_2[27:14], sin, cos};
            pair_2 <= pair_1;
            pair_1 <= {sample, between};
        end
    step_delay #(.BITS(36), .STEPS(LINES + REMODULATED - CARRIER - 1)) composite_delay (
        .clk, .step, .d(waiting), .q(waited)
    );
    step_delay #(.BITS(28), .STEPS(LATENCY - REMODULATED)) raw_delay (
        .clk, .step, .d(waited[35:8]), .q(raw)
    );

    chroma_canceller canceller (
        .clk, .step, .odd_0(odd ^ 1'(MIXED)), .chroma_0(carried), .cancel(!unseparated),
        .sample_7(waited[35:22]), .sin_7(waited[21:11]), .cos_7(waited[10:0]), .luma_9(luma)
    );

    wire unused = ^{label.line, label.field_2, label.is_525, label.progressive, label.locked,
                    label.found};
endmodule
