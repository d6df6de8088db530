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
    chroma_matrix matrix (
        .clk, .step, .first_from_first(cb_from_u), .first_from_second(cb_from_v),
        .second_from_first(cr_from_u), .second_from_second(cr_from_v), .odd_0, .chroma_0, .chroma_3
    );

    video_pkg::sample_t luma_1;
    logic signed [30:0] scaled_luma_2;

    always_ff @(posedge clk)
        if (step) begin
            luma_3 <= decode_pkg::saturate(18'(scaled_luma_2 >>> 14));
            scaled_luma_2 <= luma_1 * $signed({1'b0, luma_gain})
                           + 31'($signed({luma_offset, 14'h2000}));
            luma_1 <= luma_0;
        end
endmodule
