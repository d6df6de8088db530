// Splits demodulated chroma by how it changes down the picture. The outputs belong to the line
// COMB_LINES back, and `steady + turning + alternating` is that line's chroma.
//
// Each line was demodulated with its own phase, so true colour is `steady` whatever ties the
// subcarrier has to the lines. On a standard signal the luma of an upright detail is inverted on
// the outer lines, 1H away in NTSC and 2H in PAL, and so is all `turning`. A PAL phase error is
// `alternating`, which makes `steady` the output of a delay line, centred on the line.
//
// Lines outside the picture are never mixed in.
`default_nettype none

module line_comb (
    input  wire                clk, step,
    input  wire                pal,
    input  wire                bypass,  // everything counts as `steady`
    input  wire                row,     // the line now arriving is in the picture
    input  video_pkg::sample_t chroma_0, luma_0,
    output video_pkg::sample_t steady_1, turning_1, alternating_1,
    output video_pkg::sample_t chroma_change_1,  // between the outer lines, over 4
    output video_pkg::sample_t luma_change_1     // sum of the distances to them, over 4
);
    typedef struct packed {
        logic        row;
        logic [13:0] luma, chroma;
    } cell_t;

    localparam int BITS = 29, STEPS = decode_pkg::COLUMNS;

    cell_t below_2h, below_1h, middle, above_1h, above_2h;
    assign below_2h.row = row;
    assign below_2h.luma = luma_0;
    assign below_2h.chroma = chroma_0;
    step_delay #(.BITS(BITS), .STEPS(STEPS)) first (.clk, .step, .d(below_2h), .q(below_1h));
    step_delay #(.BITS(BITS), .STEPS(STEPS)) second (.clk, .step, .d(below_1h), .q(middle));
    step_delay #(.BITS(BITS), .STEPS(STEPS)) third (.clk, .step, .d(middle), .q(above_1h));
    step_delay #(.BITS(BITS), .STEPS(STEPS)) fourth (.clk, .step, .d(above_1h), .q(above_2h));

    function automatic logic signed [16:0] wide(input logic signed [13:0] value);
        wide = 17'(value);
    endfunction

    function automatic logic [16:0] distance(input logic signed [13:0] a, b);
        logic signed [16:0] difference;
        difference = wide(a) - wide(b);
        distance = difference ^ {17{difference[16]}};
    endfunction

    always_ff @(posedge clk)
        if (step) begin
            logic [BITS-1:0] above, below;
            logic signed [16:0] twice, outer, inner;
            above = pal ? above_2h : above_1h;
            below = pal ? below_2h : below_1h;
            if (!above[28] || bypass) above = middle;
            if (!below[28] || bypass) below = middle;

            twice = wide(middle.chroma) <<< 1;
            outer = wide(above[13:0]) + wide(below[13:0]);
            inner = wide(above_1h.row ? above_1h.chroma : below_1h.chroma)
                  + wide(below_1h.row ? below_1h.chroma : above_1h.chroma);

            turning_1 <= 14'((twice - outer) >>> 2);
            if (pal && !bypass) begin
                steady_1 <= 14'((twice + outer + (inner <<< 1)) >>> 3);
                alternating_1 <= 14'((twice + outer - (inner <<< 1)) >>> 3);
            end else begin
                steady_1 <= 14'((twice + outer) >>> 2);
                alternating_1 <= 0;
            end
            chroma_change_1 <= 14'((wide(above[13:0]) - wide(below[13:0])) >>> 2);
            luma_change_1 <= 14'((distance(above[27:14], middle.luma)
                                + distance(below[27:14], middle.luma)) >> 2);
        end
endmodule
