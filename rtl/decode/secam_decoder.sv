// Stands in for `chroma_mixer` on a SECAM signal, with the same outputs at the same time:
// `colour` is interleaved U and V, and `carried` is what must be taken out of the luma.
//
// The demodulator mixes with the bell's own frequency, so the carrier arrives as a slowly turning
// vector. A red line is labelled `v_negated`, which reverses its turning and so undoes the minus
// sign of Dr. Each line brings one component; the other is the mean of the lines above and below,
// so colour does not move down the picture as it does behind a receiver's single delay line.
`default_nettype none

module secam_decoder (
    input  wire                clk, step,
    input  wire          [9:0] column,    // at the retimer
    input  wire                row, red,  // of the line at the retimer
    input  video_pkg::sample_t band,      // from the demodulator
    input  video_pkg::sample_t middle,    // the same, from the comb's middle line
    output video_pkg::sample_t colour, carried  // COMB_LINES lines and MIXED steps late
);
    localparam int DISCRIMINATED = decode_pkg::DEMODULATOR_LATENCY + 26;
    // The lines' delay falls short by so many pairs of columns, which makes up for that latency.
    localparam int HEAD_START = (DISCRIMINATED + 1 - decode_pkg::MIXED) / 2;
    // Here the last line's picture has left the discriminator, and this one's has yet to enter.
    localparam logic [9:0] NEW_LINE = 21;

    if (decode_pkg::COMB_LINES != 2 || decode_pkg::DEMODULATOR_LATENCY != 11 ||
        decode_pkg::MIXED % 2 != 0) begin : impossible
        $error("secam_decoder is laid out for other latencies");
    end

    logic [3:0] rows;  // of the line that arrives, and of the three before it
    logic [2:0] reds;

    wire signed [11:0] arriving;
    secam_discriminator discriminator (
        .clk, .step, .column, .red(reds[0]), .band, .level(arriving)
    );

    secam_trap trap (.clk, .step, .band_0(middle), .carried_16(carried));

    wire pair = step && column[0];
    wire signed [11:0] below, own, above;
    logic [24*HEAD_START-1:0] waiting;  // `below` and `own`, on their way round again
    step_delay #(.BITS(36), .STEPS(decode_pkg::COLUMNS / 2 - HEAD_START)) lines (
        .clk, .step(pair), .d({arriving, waiting[24*(HEAD_START-1)+:24]}), .q({below, own, above})
    );

    video_pkg::sample_t v;

    always_ff @(posedge clk)
        if (step) begin
            colour <= v;
            if (column[0]) begin
                logic signed [13:0] other;
                // Lines outside the picture are never mixed in.
                other = (rows[1] ? 14'(below) : 14'(above)) + (rows[3] ? 14'(above) : 14'(below));
                colour <= reds[2] ? other : 14'(own) <<< 1;
                v <= reds[2] ? 14'(own) <<< 1 : other;
                waiting <= {waiting[24*(HEAD_START-1)-1:0], below, own};
                if (column == NEW_LINE) {rows, reds} <= {rows[2:0], row, reds[1:0], red};
            end
        end
endmodule
