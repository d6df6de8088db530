// BT.601 4:2:2 to the bytes of the three lanes, rounded to nearest and saturated: RGB from 0 to 255,
// or for HDMI RGB from 16 to 235, or 4:2:2 of twelve bits. HDMI's codes keep within 1 to 254.
// In RGB an odd pixel's chroma is the mean of its neighbours', so a line must be followed by one
// more pair of pixels. The stages move only while `enable` is high.
`default_nettype none

module dvi_colour #(
    parameter bit HAS_HDMI = 1
) (
    input  wire               clk, enable,
    input  wire               hdmi, ycbcr,
    input  wire               new_line,   // for one clock, ahead of its pixels; with it:
    input  wire  [10:0]       darkening,  // u1.10: how much of the light above black it loses
    input  video_pkg::pixel_t pixel_0,
    input  wire               odd_0,
    output logic [7:0]        red_6, green_6, blue_6
);
    // s3.10: 255/219 for Y, and 255/224 of the matrix for the rest.
    localparam logic signed [12:0] Y_GAIN = 1192, CR_RED = 1634, CR_GREEN = -832, CB_GREEN = -401;
    localparam int HALF = 1 << 13;
    localparam logic signed [13:0] BLACK = 16 * 16, NO_CHROMA = 128 * 16;
    localparam logic [12:0] UNITY = 4096, LIMITED = 3518;  // u1.12: 219/255

    // One gain ahead of the matrix makes both the scanlines and the limited range.
    logic [12:0] line_gain;  // u1.12
    always_ff @(posedge clk)
        if (new_line) begin : set_gain
            logic [10:0] light;
            logic [12:0] range;
            light = 11'd1024 - darkening;
            range = hdmi && !ycbcr ? LIMITED : UNITY;
            line_gain <= 13'((23'(light) * 23'(range)) >> 10);
        end
    wire [12:0] gain = HAS_HDMI ? line_gain : UNITY;

    logic signed [13:0] luma_1, luma_2, luma_3, luma_4;  // above black
    logic signed [13:0] chroma_1, chroma_2, chroma_3, chroma_4, cb_4, cr_4;
    logic signed [27:0] y_5, red_5, green_5, blue_5;  // s14.14
    logic [11:0] luma_5, chroma_5;                    // u8.4

    function automatic logic signed [13:0] scaled(input logic signed [13:0] value);
        scaled = 14'((28'(value) * $signed({1'b0, gain})) >> 12);
    endfunction

    function automatic logic signed [13:0] mean(input logic signed [13:0] a, b);
        mean = 14'((15'(a) + 15'(b)) >> 1);
    endfunction

    function automatic logic [7:0] saturate(input logic signed [27:0] value);
        saturate = value[27] ? 8'd0 : value[26:22] != 0 ? 8'd255 : 8'(value >> 14);
        if (hdmi && (saturate == 0 || saturate == 255)) saturate[0] = !saturate[0];
    endfunction

    function automatic logic [11:0] legal(input logic signed [13:0] code);
        legal = code < 16 ? 12'd16 : code >= 255 * 16 ? 12'(255 * 16 - 1) : code[11:0];
    endfunction

    always_ff @(posedge clk)
        if (enable) begin
            if (ycbcr) begin
                {red_6, blue_6[7:4]} <= chroma_5;
                {green_6, blue_6[3:0]} <= luma_5;
                luma_5 <= legal(luma_4 + BLACK);
                chroma_5 <= legal(chroma_4 + NO_CHROMA);
            end else begin
                red_6 <= saturate(y_5 + red_5);
                green_6 <= saturate(y_5 + green_5);
                blue_6 <= saturate(y_5 + blue_5);
            end

            y_5 <= luma_4 * Y_GAIN + $signed(28'(hdmi ? HALF + (16 << 14) : HALF));
            red_5 <= cr_4 * CR_RED;
            green_5 <= cr_4 * CR_GREEN + cb_4 * CB_GREEN;
            blue_5 <= (28'(cb_4) <<< 11) + (28'(cb_4) <<< 4);  // x 2064

            // Stage 3 holds an even pixel when an odd one enters.
            cb_4 <= odd_0 ? chroma_3 : mean(chroma_4, chroma_2);
            cr_4 <= odd_0 ? chroma_2 : mean(chroma_3, chroma_1);

            luma_4 <= luma_3;
            luma_3 <= luma_2;
            luma_2 <= luma_1;
            luma_1 <= scaled(pixel_0.luma - BLACK);
            chroma_4 <= chroma_3;
            chroma_3 <= chroma_2;
            chroma_2 <= chroma_1;
            chroma_1 <= scaled(pixel_0.chroma);
        end
endmodule
