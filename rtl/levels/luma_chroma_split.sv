// Splits composite video into a chroma band and the rest, and sharpens the rest. With no
// sharpness, the two add up to the input exactly.
//
//     chroma = sum of band[k] * (x[+d] - 2 x[0] + x[-d]),  d = 3, 6, 9, 12, or `wide` 4, 8, 11, 15
//     luma   = y + sharpness * (y[+8] - 4 y[+4] + 6 y[0] - 4 y[-4] + y[-8]) / 16,  y = x - chroma
//
// The taps lie half a subcarrier cycle apart, and no choice of `band` lets a flat level through.
`default_nettype none

module luma_chroma_split (
    input  wire                clk,
    input  wire                enable,     // 48 clocks flush it
    input  wire                wide,       // for a subcarrier of 3.58 MHz, not 4.43
    input  wire [47:0]         band,       // four of s0.12, the nearest taps' in the lowest bits
    input  wire  signed [14:0] sharpness,  // s3.12
    input  video_pkg::sample_t video_0,
    input  wire                s_video,    // chroma is `known_18`, whatever the band
    input  video_pkg::sample_t known_18,
    output logic signed [17:0] luma_30, chroma_30
);
    logic [31*14-1:0] samples;  // tap k is k + 1 clocks old
    logic [17*16-1:0] lumas;    // tap k is k + 20 clocks old

    function automatic logic signed [15:0] x(input int tap);
        x = 16'($signed(samples[14*tap+:14]));
    endfunction

    function automatic logic signed [20:0] y(input int tap);
        y = 21'($signed(lumas[16*tap+:16]));
    endfunction

    function automatic logic signed [15:0] curve(input logic signed [15:0] early, centre, late);
        curve = early + late - (centre <<< 1);
    endfunction

    function automatic logic signed [27:0] weighted(input logic signed [15:0] level, input int k);
        weighted = 28'(level) * 28'($signed(band[12*k+:12]));
    endfunction

    logic signed [15:0] first_17, second_17, third_17, fourth_17, chroma_19;
    logic signed [27:0] near_18, far_18;
    logic signed [16:0] peak_29;

    always_ff @(posedge clk) if (enable) begin
        // The last stage comes first, which spares the simulator a copy of each register.
        chroma_30 <= 18'(x(28)) - 18'(y(9));
        luma_30 <= 18'(y(9)) + 18'((32'(peak_29) * 32'(sharpness) + 32'sd2048) >>> 12);
        peak_29 <= 17'(((y(0) + y(16)) + ((y(8) <<< 1) + 21'sd8) +
                        ((y(8) - y(4) - y(12)) <<< 2)) >>> 4);
        lumas <= {lumas[16*16-1:0], x(18) - chroma_19};
        chroma_19 <= s_video ? 16'(known_18) : 16'((near_18 + far_18 + 28'sd2048) >>> 12);
        far_18 <= weighted(third_17, 2) + weighted(fourth_17, 3);
        near_18 <= weighted(first_17, 0) + weighted(second_17, 1);
        fourth_17 <= curve(wide ? x(0) : x(3), x(15), wide ? x(30) : x(27));
        third_17 <= curve(wide ? x(4) : x(6), x(15), wide ? x(26) : x(24));
        second_17 <= curve(wide ? x(7) : x(9), x(15), wide ? x(23) : x(21));
        first_17 <= curve(wide ? x(11) : x(12), x(15), wide ? x(19) : x(18));
        samples <= {samples[30*14-1:0], video_0};
    end
endmodule
