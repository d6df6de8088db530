// Retimed composite video in; luma and interleaved U and V out, COMB_LINES lines and SEPARATED
// steps later. `raw` is a raw line's two samples, COMB_LINES lines and REMODULATED steps later.
`default_nettype none

module separator #(
    parameter bit HAS_SECAM = 1
) (
    input  wire                clk, step,
    input  wire                pal, notch,
    input  wire                bypass,  // no comb: the whole band counts as chroma
    input  wire                cancel,  // take the chroma out of the luma
    input  wire                s_video,  // `between` is the chroma, and the rest of `sample` luma
    input  wire                shunned,  // what now reaches the comb is damaged
    input  wire                secam,    // chroma is FM; needs `bypass`
    input  decode_pkg::label_t label,
    input  wire          [9:0] column,
    input  video_pkg::sample_t sample, between,
    input  wire         [15:0] phase,  // u0.16 turns
    output video_pkg::sample_t luma, chroma,
    output wire         [27:0] raw,
    output decode_pkg::clues_t clues  // a clock after each step, as the decoder's stream is
);
    localparam int LINES = decode_pkg::COMB_LINES * decode_pkg::COLUMNS;
    localparam int WAITING = decode_pkg::DEMODULATOR_CARRIER_LATENCY + 1;

    wire odd = column[0];
    wire parted = s_video && !label.raw;

    // `label` changes a little before its line reaches each stage, but that falls in the margin.
    video_pkg::sample_t band, rough_luma, sample_3;
    logic signed [10:0] sin_3, cos_3;
    demodulator demodulator (
        .clk, .step, .odd_0(odd), .sample_0(parted ? between : sample), .phase_0(phase),
        .colour(label.colour), .sample_3, .sin_3, .cos_3, .chroma_11(band), .luma_11(rough_luma)
    );

    wire [13:0] doubt;
    video_pkg::sample_t steady, turning, alternating, chroma_change, luma_change;
    line_comb comb (
        .clk, .step, .pal, .bypass, .row(label.row && !shunned),
        .chroma_0(band), .luma_0(rough_luma),
        .steady_1(steady), .turning_1(turning), .alternating_1(alternating),
        .chroma_change_1(chroma_change), .luma_change_1(luma_change)
    );

    video_pkg::sample_t mixed_colour, mixed_carried;
    chroma_mixer mixer (
        .clk, .step, .odd_0(odd ^ 1'(decode_pkg::COMBED)), .wide(bypass || s_video),
        .notch, .doubt_12(doubt), .steady_0(steady),
        .turning_0(turning), .alternating_0(alternating), .chroma_change_0(chroma_change),
        .luma_change_0(luma_change), .colour_16(mixed_colour), .carried_16(mixed_carried)
    );

    video_pkg::sample_t colour, carried;
    if (HAS_SECAM) begin : with_secam
        video_pkg::sample_t fm_colour, fm_carried;
        secam_decoder fm (
            .clk, .step(step && secam), .column, .row(label.row), .red(label.v_negated), .band,
            .middle(steady), .colour(fm_colour), .carried(fm_carried)
        );
        assign colour = secam ? fm_colour : mixed_colour;
        assign carried = secam ? fm_carried : mixed_carried;
    end else begin : without_secam
        assign {colour, carried} = {mixed_colour, mixed_carried};
        wire unused = ^{secam, column[9:1]};
    end

    step_delay #(.BITS(14), .STEPS(decode_pkg::CANCELLER_LATENCY)) colour_delay (
        .clk, .step, .d(colour), .q(chroma)
    );

    // Each sample waits together with its carrier. A raw line has no use for one, and keeps its
    // second sample in that place. S-Video's luma takes the way of that second sample.
    video_pkg::sample_t between_1, between_2, between_3;
    logic [35:0] waiting, waited;
    always_ff @(posedge clk)
        if (step) begin
            waiting <= {parted ? between_3 : sample_3,
                        label.raw ? {between_3, 8'b0} : {sin_3, cos_3}};
            between_3 <= between_2;
            between_2 <= between_1;
            between_1 <= parted ? decode_pkg::saturate(18'(sample) - 18'(between)) : between;
        end
    step_delay #(.BITS(36), .STEPS(LINES + decode_pkg::REMODULATED - WAITING)) composite_delay (
        .clk, .step, .d(waiting), .q(waited)
    );
    assign raw = waited[35:8];

    chroma_canceller canceller (
        .clk, .step, .odd_0(odd ^ 1'(decode_pkg::MIXED)), .chroma_0(carried),
        .cancel(cancel && !s_video),
        .sample_7(waited[35:22]), .sin_7(waited[21:11]), .cos_7(waited[10:0]), .luma_9(luma)
    );

    always_ff @(posedge clk)
        if (step) begin
            clues.step <= 1;
            clues.odd <= odd ^ 1'(decode_pkg::SCALED);
            clues.alternating <= carried - colour;
            clues.sin <= waited[21:11];
            clues.cos <= waited[10:0];
            clues.doubt <= doubt;
        end else begin
            clues.step <= 0;
        end

    wire unused = ^{label.line, label.field_2, label.is_525, label.progressive, label.locked,
                    label.found, label.torn, label.v_negated};
endmodule
