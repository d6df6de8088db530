// Turns levels into BT.601 codes, s10.4: Y = gain luma + offset, and Cb and Cr by a matrix from
// U and V, which carries the chroma gain and the hue. Rounds to nearest, then saturates.
`default_nettype none

module pixel_scaler (
    input  wire                clk, step,
    input  wire         [14:0] luma_gain,    // u1.14
    input  wire signed  [13:0] luma_offset,  // s10.4
    input  wire signed  [15:0] cb_from_u, cb_from_v, cr_from_u, cr_from_v,  // s4.12
    input  wire                odd_0,  // `chroma_0` is a V
    input  video_pkg::sample_t luma_0, chroma_0,
    output video_pkg::sample_t luma_3, chroma_3
);
    video_pkg::sample_t luma_1, chroma_1, chroma_2;
    logic signed [30:0] scaled_luma_2, scaled_chroma_2;

    always_ff @(posedge clk)
        if (step) begin
            logic signed [13:0] u, v;
            logic signed [15:0] from_u, from_v;
            {u, v} = odd_0 ? {chroma_1, chroma_0} : {chroma_2, chroma_1};
            {from_u, from_v} = odd_0 ? {cb_from_u, cb_from_v} : {cr_from_u, cr_from_v};

            luma_3 <= decode_pkg::saturate(18'(scaled_luma_2 >>> 14));
            chroma_3 <= decode_pkg::saturate(18'(scaled_chroma_2 >>> 12));
            scaled_luma_2 <= luma_1 * $signed({1'b0, luma_gain})
                           + 31'($signed({luma_offset, 14'h2000}));
            scaled_chroma_2 <= u * from_u + v * from_v + 31'sd2048;
            luma_1 <= luma_0;
            chroma_2 <= chroma_1;
            chroma_1 <= chroma_0;
        end
endmodule
