// Multiplies each pair of interleaved chroma by a 2 x 2 matrix. Rounds to nearest, then saturates.
`default_nettype none

module chroma_matrix (
    input  wire                clk, step,
    input  wire signed  [15:0] first_from_first, first_from_second,  // s4.12
    input  wire signed  [15:0] second_from_first, second_from_second,
    input  wire                odd_0,  // `chroma_0` is the second of its pair
    input  video_pkg::sample_t chroma_0,
    output video_pkg::sample_t chroma_3
);
    video_pkg::sample_t chroma_1, chroma_2;
    logic signed [30:0] sum_2;

    always_ff @(posedge clk)
        if (step) begin
            logic signed [13:0] other;
            logic signed [15:0] from_own, from_other;
            other = odd_0 ? chroma_0 : chroma_2;
            from_own = odd_0 ? first_from_first : second_from_second;
            from_other = odd_0 ? first_from_second : second_from_first;

            chroma_3 <= decode_pkg::saturate(18'(sum_2 >>> 12));
            sum_2 <= chroma_1 * from_own + other * from_other + 31'sd2048;
            chroma_2 <= chroma_1;
            chroma_1 <= chroma_0;
        end
endmodule
