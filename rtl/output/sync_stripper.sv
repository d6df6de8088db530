// Keeps stray sync out of the direct path's picture: drop-outs, copy protection, and the old sync
// of a tape whose lines have jumped. Where the mean of seven samples is below `floor`, the
// shortfall is added. Chroma hardly moves that mean, so a legal signal passes bit for bit.
`default_nettype none

module sync_stripper (
    input  wire                clk,
    input  wire                enable,
    input  wire [11:0]         floor,  // level below blanking
    input  video_pkg::sample_t video_0,
    output logic signed [15:0] video_6
);
    logic signed [13:0] video_1, video_2, video_3, video_4, video_5, older, oldest;
    logic signed [17:0] short_5;  // seven times the shortfall

    always_ff @(posedge clk) if (enable) begin
        // The last stage comes first, which spares the simulator a copy of each register.
        // 1/8 + 1/64 + 1/512 stands for 1/7.
        video_6 <= 16'(video_5) +
                   (short_5 > 0 ? 16'((short_5 >>> 3) + (short_5 >>> 6) + (short_5 >>> 9)) : 16'sd0);
        short_5 <= (18'(floor) - (18'(floor) << 3)) -
                   18'($signed(((18'(video_1) + 18'(video_2)) + (18'(video_3) + 18'(video_4))) +
                               ((18'(video_5) + 18'(older)) + 18'(oldest))));
        {oldest, older, video_5} <= {older, video_5, video_4};
        {video_4, video_3, video_2, video_1} <= {video_3, video_2, video_1, video_0};
    end
endmodule
