// The interleaved U and V that luma detail would be taken for, plus `added`. The detail has no
// coarse part to reject, so a shorter filter serves than in `demodulator`.
`default_nettype none

module detail_demodulator (
    input  wire                clk, step,
    input  wire                odd_0,  // the column is odd
    input  wire signed  [12:0] detail_0,
    input  wire signed  [10:0] sin_0, cos_0,  // s2.9
    input  video_pkg::sample_t added_4,
    output video_pkg::sample_t chroma_5
);
    // Products, with two bits of fraction, interleaved: of the even columns, and of the odd ones.
    logic [16*4-1:0] centres;  // the newest is lowest
    logic signed [15:0] side_2, side_3, side_4, side_5, side_6, side_7, side_8;
    logic signed [15:0] v_1;

    function automatic logic signed [15:0] mixed(input logic signed [12:0] level,
                                                 input logic signed [10:0] carrier);
        mixed = 16'((24'(level) * 24'(carrier)) >>> 7);
    endfunction

    always_ff @(posedge clk)
        if (step) begin
            logic signed [15:0] u;
            logic signed [19:0] near, sum;

            // Taps -1 0 5 8 5 0 -1, over 16, and doubled because mixing halves.
            near = 20'(side_4) + 20'(side_6);
            sum = ((near <<< 2) + near) + ((20'($signed(centres[16*3+:16])) <<< 3)
                + 20'($signed({added_4, 5'd16})) - (20'(side_2) + 20'(side_8)));
            chroma_5 <= decode_pkg::saturate(18'(sum >>> 5));

            u = mixed(detail_0, sin_0);
            side_8 <= side_7;
            side_7 <= side_6;
            side_6 <= side_5;
            side_5 <= side_4;
            side_4 <= side_3;
            side_3 <= side_2;
            side_2 <= odd_0 ? u : v_1;
            centres <= {centres[16*3-1:0], odd_0 ? v_1 : u};
            v_1 <= mixed(detail_0, cos_0);
        end
endmodule
