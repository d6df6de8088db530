// Brings the band around the subcarrier down to zero: `chroma` is U and V, 2.2 MHz wide, together
// with whatever luma lies in that band. Without `colour` the carrier, and so the chroma, is zero.
// `luma` is the band below, roughly filtered; it serves only to show where the picture has edges.
`default_nettype none

module demodulator (
    input  wire                clk, step,
    input  wire                odd_0,  // the column is odd
    input  video_pkg::sample_t sample_0,
    input  wire         [15:0] phase_0,  // u0.16 turns
    input  wire                colour,
    output video_pkg::sample_t sample_3,
    output logic signed [10:0] sin_3, cos_3,  // s2.9: that sample's carrier
    output video_pkg::sample_t chroma_11,     // saturated
    output video_pkg::sample_t luma_11        // at 3/4 of its level
);
    localparam int TAPS = 11;

    logic signed [15:0] sin_2, cos_2;
    sine sine (.clk, .enable(step), .phase_0, .sin_2, .cos_2);

    // One filter serves both products, whose histories change places at each step. V runs one
    // column late, so that both results belong to the even column.
    logic [16*TAPS-1:0] filtered, resting;
    video_pkg::sample_t sample_1, sample_2;

    function automatic logic [15:0] mixed(input logic signed [13:0] level,
                                          input logic signed [10:0] carrier);
        mixed = 16'((25'(level) * 25'(carrier) + 25'sd256) >>> 9);
    endfunction

    logic signed [15:0] centre_9, one_9, two_9, three_9, four_9, five_9;
    logic signed [23:0] inner_10, outer_10;

    always_ff @(posedge clk)
        if (step) begin
            logic [16*TAPS-1:0] taps;
            logic [15:0] u, v;
            logic [10:0] sin;
            taps = filtered;
            sin = colour ? 11'((sin_2 + 16'sd16) >> 5) : 0;
            u = mixed(sample_2, sin);
            v = mixed(sample_3, cos_3);

            // Taps -12 -22 -5 61 144 180 144 61 -5 -22 -12, over 512, and doubled because mixing
            // halves. They are 50 dB down at both subcarriers and at the aliases of their doubles.
            chroma_11 <= decode_pkg::saturate(18'((inner_10 + outer_10 + 24'sd128) >>> 8));
            inner_10 <= 24'sd180 * 24'(centre_9) + (24'(one_9) <<< 7) + (24'(one_9) <<< 4)
                      - (24'(three_9) <<< 2) - 24'(three_9);
            outer_10 <= 24'sd61 * 24'(two_9) - 24'sd22 * 24'(four_9) - (24'(five_9) <<< 3)
                      - (24'(five_9) <<< 2);
            centre_9 <= taps[16*5+:16];
            one_9 <= taps[16*4+:16] + taps[16*6+:16];
            two_9 <= taps[16*3+:16] + taps[16*7+:16];
            three_9 <= taps[16*2+:16] + taps[16*8+:16];
            four_9 <= taps[16*1+:16] + taps[16*9+:16];
            five_9 <= taps[16*0+:16] + taps[16*10+:16];

            filtered <= {resting[16*(TAPS-1)-1:0], odd_0 ? u : v};
            resting <= {taps[16*(TAPS-1)-1:0], odd_0 ? v : u};
            sin_3 <= sin;
            cos_3 <= colour ? 11'((cos_2 + 16'sd16) >> 5) : 0;
        end

    // Luma taps 1 3 5 6 5 3 1, over 32, as (1 1 1) (1 0 1) (1 2 1): nulls at 3.4 and 4.5 MHz.
    logic signed [15:0] three_wide_3, three_wide_4, three_wide_5;
    logic signed [18:0] five_wide_5, five_wide_6, five_wide_7;
    video_pkg::sample_t luma_7, luma_8, luma_9, luma_10;

    always_ff @(posedge clk)
        if (step) begin
            luma_11 <= luma_10;
            luma_10 <= luma_9;
            luma_9 <= luma_8;
            luma_8 <= luma_7;
            luma_7 <= 14'((five_wide_5 + (five_wide_6 <<< 1) + five_wide_7) >>> 5);
            five_wide_7 <= five_wide_6;
            five_wide_6 <= five_wide_5;
            five_wide_5 <= 19'(three_wide_3) + 19'(three_wide_5);
            three_wide_5 <= three_wide_4;
            three_wide_4 <= three_wide_3;
            three_wide_3 <= 16'(sample_1) + 16'(sample_2) + 16'(sample_3);
            sample_3 <= sample_2;
            sample_2 <= sample_1;
            sample_1 <= sample_0;
        end

    wire unused = ^resting[16*(TAPS-1)+:16];
endmodule
