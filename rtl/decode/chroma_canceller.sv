// Luma is the composite signal less its chroma. This gives the odd columns a U and V of their
// own, puts both back on the carrier that they came from, and subtracts. With a carrier of zero
// the sample passes untouched.
`default_nettype none

module chroma_canceller (
    input  wire                clk, step,
    input  wire                odd_0,  // `chroma_0` is a V
    input  video_pkg::sample_t chroma_0,
    input  wire                cancel,
    input  video_pkg::sample_t sample_7,
    input  wire signed  [10:0] sin_7, cos_7,  // s2.9
    output video_pkg::sample_t luma_9         // saturated
);
    logic [16*10-1:0] history;  // sign-extended; the newest is lowest
    logic signed [15:0] held_u, u_7, v_7;
    logic signed [26:0] carried_8;
    video_pkg::sample_t sample_8;

    function automatic logic signed [20:0] pair(input logic signed [15:0] a, b);
        pair = 21'(a) + 21'(b);
    endfunction

    always_ff @(posedge clk)
        if (step) begin
            logic [16*10-1:0] past;
            logic signed [20:0] near, sum;
            past = history;

            luma_9 <= decode_pkg::saturate(18'(sample_8) - 18'(carried_8 >>> 9));
            carried_8 <= cancel ? u_7 * sin_7 + v_7 * cos_7 + 27'sd256 : 27'sd0;
            sample_8 <= sample_7;

            // Taps 1 -5 20 20 -5 1, over 32, give the value half-way between two places.
            near = (pair(past[16*3+:16], past[16*5+:16]) <<< 2)
                 - pair(past[16*1+:16], past[16*7+:16]);
            sum = (near <<< 2) + near + pair(16'(chroma_0), past[16*9+:16]) + 21'sd16;
            u_7 <= odd_0 ? held_u : past[16*5+:16];
            v_7 <= odd_0 ? 16'(sum >>> 5) : past[16*4+:16];
            held_u <= 16'(sum >>> 5);
            history <= {past[16*9-1:0], 16'(chroma_0)};
        end
endmodule
