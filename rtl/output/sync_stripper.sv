// Keeps stray sync out of composite video that is passed on: drop-outs, copy protection, and the
// old sync of a tape whose lines have jumped. Where the mean of seven samples is below `floor`,
// `lift_6` is the shortfall, to be added to `video_6`. Chroma hardly moves that mean, so a legal
// signal gets none. Neither does anything while `enable` is low.
`default_nettype none

module sync_stripper (
    input  wire                clk,
    input  wire                enable,
    input  wire [11:0]         floor,  // level below blanking
    input  video_pkg::sample_t video_0,
    output video_pkg::sample_t video_6,
    output logic [13:0]        lift_6
);
    logic signed [13:0] video_1, video_2, video_3, video_4, video_5, video_7;
    logic signed [17:0] short_5;  // seven times the shortfall

    always_ff @(posedge clk) begin
        lift_6 <= 0;
        if (enable) begin
            // 1/8 + 1/64 + 1/512 stands for 1/7.
            if (short_5 > 0) lift_6 <= 14'((short_5 >> 3) + (short_5 >> 6) + (short_5 >> 9));
            short_5 <= ((18'(floor) - (18'(floor) << 3)) - 18'(video_7)) -
                       ((18'(video_1) + 18'(video_2)) + (18'(video_3) + 18'(video_4)) +
                        (18'(video_5) + 18'(video_6)));
            {video_7, video_6, video_5, video_4} <= {video_6, video_5, video_4, video_3};
            {video_3, video_2, video_1} <= {video_2, video_1, video_0};
        end
    end
endmodule
