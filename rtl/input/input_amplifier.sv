// video = (code - offset) * gain, rounded to nearest and saturated. Asleep, it gives blanking.
`default_nettype none

module input_amplifier (
    input  wire                clk,
    input  wire                awake,
    input  wire  signed [12:0] code_0,  // a code, or the sum of two
    input  wire  signed [15:0] offset,  // s12.4 codes
    input  wire         [16:0] gain,    // u5.12 steps of video for each code
    output video_pkg::sample_t video_3
);
    localparam logic signed [18:0] LOWEST = -8192, HIGHEST = 8191;

    logic signed [17:0] clamped_1;  // s14.4
    logic signed [18:0] scaled_2;

    always_ff @(posedge clk)
        if (awake) begin
            video_3 <= 14'(scaled_2 < LOWEST ? LOWEST : scaled_2 > HIGHEST ? HIGHEST : scaled_2);
            scaled_2 <= 19'((35'(clamped_1) * 35'($signed({1'b0, gain})) + 35'sd32768) >>> 16);
            clamped_1 <= 18'($signed({code_0, 4'b0})) - 18'(offset);
        end else begin
            video_3 <= '0;
        end
endmodule
