// Takes out what would fold into the picture when the retimer keeps every second sample: above
// all the third harmonic of a square subcarrier. Flat within 0.9 % to 6.75 MHz, and 37 dB or more
// down at 10.74 and 13.3 MHz. Rounds, then saturates. Thirteen enabled clocks flush it.
//
//     taps: 3 -9 11 2 -34 70 170 70 -34 2 11 -9 3, over 256
`default_nettype none

module alias_filter (
    input  wire                clk,
    input  wire                enable,
    input  video_pkg::sample_t video_0,
    output video_pkg::sample_t video_7
);
    // Transposed: `sum_N` lacks its last N taps. The products are shifts and adds.
    logic signed [22:0] sum_1, sum_2, sum_3, sum_4, sum_5, sum_6;
    logic signed [22:0] sum_7, sum_8, sum_9, sum_10, sum_11, sum_12;

    always_ff @(posedge clk)
        if (enable) begin : taps
            logic signed [22:0] x, x3, x9, x11, x34, x70, x170;
            x = 23'(video_0);
            x3 = (x <<< 1) + x;
            x9 = (x <<< 3) + x;
            x11 = (x <<< 3) + x3;
            x34 = (x <<< 5) + (x <<< 1);
            x70 = (x34 + x) <<< 1;
            x170 = (x34 <<< 2) + x34;

            video_7 <= decode_pkg::saturate(18'((sum_1 + x3) >>> 8));
            sum_1 <= sum_2 - x9;
            sum_2 <= sum_3 + x11;
            sum_3 <= sum_4 + (x <<< 1);
            sum_4 <= sum_5 - x34;
            sum_5 <= sum_6 + x70;
            sum_6 <= sum_7 + x170;
            sum_7 <= sum_8 + x70;
            sum_8 <= sum_9 - x34;
            sum_9 <= sum_10 + (x <<< 1);
            sum_10 <= sum_11 + x11;
            sum_11 <= sum_12 - x9;
            sum_12 <= x3 + 23'sd128;
        end
endmodule
