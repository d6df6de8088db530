// Luma less its coarse part: the band that colour can be mistaken for. It passes half at 1.4 MHz,
// and is flat within 2 % from 3 MHz up.
`default_nettype none

module luma_detail (
    input  wire                clk, step,
    input  wire signed  [11:0] luma_0,
    output logic signed [12:0] detail_6
);
    logic [12*5-1:0] history;  // the newest is lowest
    logic signed [12:0] last_two;
    logic signed [13:0] last_three;
    logic signed [14:0] last_four;
    logic signed [15:0] five_3, five_4, five_5;
    logic signed [16:0] last_seven, older_seven;

    // The coarse part has taps 1 4 8 12 14 12 8 4 1, over 64: (1 1) four times, (1 0 1) twice.
    // Each sum is named by the number of pixels that it spans.
    always_ff @(posedge clk)
        if (step) begin
            logic signed [12:0] two;
            logic signed [13:0] three;
            logic signed [14:0] four;
            logic signed [16:0] seven;
            logic signed [18:0] nine;
            seven = 17'(five_3) + 17'(five_5);
            nine = 19'(seven) + 19'(older_seven);
            detail_6 <= 13'((19'($signed({history[12*4+:12], 6'd31})) - nine) >>> 6);
            older_seven <= last_seven;
            last_seven <= seven;
            five_5 <= five_4;
            five_4 <= five_3;

            two = 13'(luma_0) + 13'($signed(history[11:0]));
            three = 14'(two) + 14'(last_two);
            four = 15'(three) + 15'(last_three);
            five_3 <= 16'(four) + 16'(last_four);
            last_four <= four;
            last_three <= three;
            last_two <= two;
            history <= {history[12*4-1:0], luma_0};
        end
endmodule
