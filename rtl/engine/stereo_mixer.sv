// Makes one native colour row from a left and a right one, at one pixel a clock.
//   anaglyph      the right row, with its red replaced by the left's
//   side by side  each row through a half-band filter, to 360 pixels
// Results round to nearest and saturate.
`default_nettype none

module stereo_mixer (
    input  wire              clk, reset,
    input  wire              start,
    input  wire              anaglyph,       // holds
    output logic             busy,           // from `start` to the last `put`
    output logic [8:0]       word_1,         // {right, word of its row}
    input  wire  [31:0]      even_2, odd_2,  // that word's luma, and its chroma
    output engine_pkg::put_t luma_5, chroma_5
);
    localparam int PAIRS = 360;
    localparam int REACH = 3;  // of the half-band filter, in chroma samples

    typedef struct packed {
        logic       valid;
        logic [9:0] x;  // the pixel that can be made once this step's pair is in
    } tag_t;

    // A step reads one pair of pixels.
    logic running, right_0;
    logic [9:0] step_0;
    tag_t tag_1, tag_2, tag_3, tag_4;
    logic upper_1, upper_2;

    // The bytes of the last few pairs, the newest lowest.
    logic [31:0] y0_3;
    logic [47:0] y1_3;
    logic [55:0] cb_3;
    logic [63:0] cr_3;

    logic signed [13:0] red_before_4, red_even_4, red_odd_4;  // s11.3, as Y: left less right
    logic signed [17:0] luma_4, chroma_4;                     // s10.8, before any red is added

    function automatic logic signed [17:0] level(input logic [7:0] value);
        level = {2'b0, value, 8'b0};
    endfunction

    // (-a + 9 b + 16 c + 9 d - e) / 32, of the samples at -3, -1, 0, 1 and 3.
    function automatic logic signed [17:0] half_band(input logic [39:0] samples);
        logic [7:0] a, b, c, d, e;
        logic [14:0] near;
        {a, b, c, d, e} = samples;
        near = 15'(b) + 15'(d);
        half_band = {(near << 3) + near + (15'(c) << 4) - 15'(a) - 15'(e), 3'b0};
    endfunction

    // The difference in red is that in Y, plus 11/8 of that in Cr. Each argument is {left, right}.
    function automatic logic signed [13:0] red_difference(input logic [15:0] y, cr);
        logic [13:0] dy, dcr;
        dy = 14'(y[15:8]) - 14'(y[7:0]);
        dcr = 14'(cr[15:8]) - 14'(cr[7:0]);
        red_difference = ((dy + dcr) << 3) + (dcr << 1) + dcr;
    endfunction

    function automatic logic [7:0] finish(input logic signed [18:0] value);  // s11.8
        logic signed [18:0] rounded;
        rounded = value + 19'sd128;
        finish = rounded[18] ? 8'd0 : rounded[17:16] != 0 ? 8'd255 : 8'(rounded >> 8);
    endfunction

    // The last stage comes first: with no read after a write, an idle mixer is free to simulate.
    always_ff @(posedge clk)
        if (reset || start || busy) begin : run
            logic signed [23:0] red, smooth, more_luma, more_chroma;
            logic [15:0] luma, chroma;
            logic [8:0] pair;
            logic odd, ended;

            // Red adds 77/256 of itself to Y, -44/256 to Cb and 131/256 to Cr. Chroma is sited on
            // the even pixel, and takes it through a (1 2 1) filter.
            {more_luma, more_chroma} = '0;
            odd = tag_4.x[0];
            if (anaglyph) begin
                red = odd ? 24'(red_odd_4) : 24'(red_even_4);
                smooth = (24'(red_before_4) + (24'(red_even_4) <<< 1) + 24'(red_odd_4)) >>> 2;
                more_luma = ((red <<< 6) + (red <<< 3) + (red <<< 2) + red) >>> 3;
                more_chroma = (odd ? (smooth <<< 7) + (smooth <<< 1) + smooth
                                   : (smooth <<< 2) - (smooth <<< 5) - (smooth <<< 4)) >>> 3;
            end
            luma_5.valid <= tag_4.valid;
            luma_5.address <= {tag_4.x, 1'b0};
            luma_5.value <= finish(19'(24'(luma_4) + more_luma));
            chroma_5.valid <= tag_4.valid;
            chroma_5.address <= {tag_4.x, 1'b1};
            chroma_5.value <= finish(19'(24'(chroma_4) + more_chroma));
            busy <= start || running || tag_1.valid || tag_2.valid || tag_3.valid || tag_4.valid;

            // An anaglyph's even pixel comes with its right pair, and its odd one a step later.
            odd = tag_3.x[0];
            if (!anaglyph) begin
                luma_4 <= half_band({y1_3[47:32], y0_3[31:24], y1_3[31:16]});
                chroma_4 <= half_band(odd ? {cr_3[63:56], cr_3[47:24], cr_3[15:8]}
                                          : {cb_3[55:48], cb_3[39:16], cb_3[7:0]});
            end else if (odd) begin
                luma_4 <= level(y1_3[15:8]);
                chroma_4 <= level(cr_3[15:8]);
            end else begin
                luma_4 <= level(y0_3[7:0]);
                chroma_4 <= level(cb_3[7:0]);
                red_before_4 <= tag_3.x == 0 ? red_difference(y1_3[15:0], cr_3[15:0]) : red_odd_4;
                red_even_4 <= red_difference(y0_3[15:0], cr_3[15:0]);
                red_odd_4 <= red_difference(y1_3[15:0], cr_3[15:0]);
            end
            tag_4 <= tag_3;

            luma = upper_2 ? even_2[31:16] : even_2[15:0];
            chroma = upper_2 ? odd_2[31:16] : odd_2[15:0];
            y0_3 <= {y0_3[23:0], luma[7:0]};
            y1_3 <= {y1_3[39:0], luma[15:8]};
            cb_3 <= {cb_3[47:0], chroma[7:0]};
            cr_3 <= {cr_3[55:0], chroma[15:8]};
            tag_3 <= tag_2;

            upper_2 <= upper_1;
            tag_2 <= tag_1;

            // Side by side, each row's end pairs stand in for the REACH beyond them.
            if (anaglyph) begin
                {word_1, upper_1} <= {step_0[0], step_0[9:1]};
                tag_1.valid <= running && step_0 != 0;
                tag_1.x <= step_0 - 1'b1;
            end else begin
                pair = step_0 < 10'(REACH) ? '0 :
                       step_0 >= 10'(PAIRS + REACH) ? 9'(PAIRS - 1) : 9'(step_0 - 10'(REACH));
                {word_1, upper_1} <= {right_0, pair};
                tag_1.valid <= running && step_0 >= 10'(2 * REACH);
                tag_1.x <= step_0 + (right_0 ? 10'(PAIRS - 2 * REACH) : 10'(-2 * REACH));
            end

            ended = step_0 >= (anaglyph ? 10'(2 * PAIRS) : 10'(PAIRS + 2 * REACH - 1));
            running <= start || (running && (!ended || (!anaglyph && !right_0)));
            right_0 <= !start && (right_0 || ended);
            step_0 <= start || ended ? '0 : step_0 + 1'b1;

            if (reset) {running, tag_1, tag_2, tag_3, tag_4, luma_5, chroma_5, busy} <= '0;
        end
endmodule
