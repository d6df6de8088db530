// BT.601 4:2:2 to full-range RGB, rounded to nearest and saturated. An odd pixel's chroma is the
// mean of its neighbours', so a line must be followed by one more pair of pixels.
// The stages move only while `enable` is high.
`default_nettype none

module dvi_colour (
    input  wire               clk, enable,
    input  video_pkg::pixel_t pixel_0,
    input  wire               odd_0,
    output logic [7:0]        red_6, green_6, blue_6
);
    // s3.10: 255/219 for Y, and 255/224 of the matrix for the rest.
    localparam logic signed [12:0] Y_GAIN = 1192, CR_RED = 1634, CR_GREEN = -832, CB_GREEN = -401;
    localparam int HALF = 1 << 13;

    logic signed [13:0] luma_1, luma_2, luma_3, luma_4;
    logic signed [13:0] chroma_1, chroma_2, chroma_3, chroma_4, cb_4, cr_4;
    logic signed [27:0] y_5, red_5, green_5, blue_5;  // s14.14

    function automatic logic signed [13:0] mean(input logic signed [13:0] a, b);
        mean = 14'((15'(a) + 15'(b)) >> 1);
    endfunction

    function automatic logic [7:0] saturate(input logic signed [27:0] value);
        saturate = value[27] ? 8'd0 : value[26:22] != 0 ? 8'd255 : 8'(value >> 14);
    endfunction

    always_ff @(posedge clk)
        if (enable) begin
            red_6 <= saturate(y_5 + red_5);
            green_6 <= saturate(y_5 + green_5);
            blue_6 <= saturate(y_5 + blue_5);

            y_5 <= luma_4 * Y_GAIN + 28'(HALF - 16 * 16 * Y_GAIN);
            red_5 <= cr_4 * CR_RED;
            green_5 <= cr_4 * CR_GREEN + cb_4 * CB_GREEN;
            blue_5 <= (28'(cb_4) <<< 11) + (28'(cb_4) <<< 4);  // x 2064

            // Stage 3 holds an even pixel when an odd one enters.
            cb_4 <= odd_0 ? chroma_3 : mean(chroma_4, chroma_2);
            cr_4 <= odd_0 ? chroma_2 : mean(chroma_3, chroma_1);

            luma_4 <= luma_3;
            luma_3 <= luma_2;
            luma_2 <= luma_1;
            luma_1 <= pixel_0.luma;
            chroma_4 <= chroma_3;
            chroma_3 <= chroma_2;
            chroma_2 <= chroma_1;
            chroma_1 <= pixel_0.chroma;
        end
endmodule
