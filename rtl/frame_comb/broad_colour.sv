// |U| + |V| of the sum of interleaved chroma over five places of this line and of the one above.
// False colour changes its sign within so large a patch, and true colour does not.
// `size_8` is for the place whose U came eight steps ago, and holds for two steps.
`default_nettype none

module broad_colour (
    input  wire                clk, step,
    input  wire                odd_0,  // `chroma_0` is a V
    input  video_pkg::sample_t chroma_0,
    output logic        [17:0] size_8
);
    video_pkg::sample_t chroma_1, chroma_2;
    logic [15*4-1:0] twos;  // sums of two places; the newest is lowest
    logic signed [15:0] last_four, older_four;
    logic signed [16:0] five_5, above_5;
    logic signed [17:0] ten_6;
    logic [16:0] size_7;

    step_delay #(.BITS(17), .STEPS(decode_pkg::COLUMNS)) line_delay (
        .clk, .step, .d(five_5), .q(above_5)
    );

    always_ff @(posedge clk)
        if (step) begin
            logic signed [14:0] two;
            logic [16:0] size;
            size = ten_6[16:0] ^ {17{ten_6[17]}};
            if (odd_0) size_8 <= 18'(size_7) + 18'(size);
            size_7 <= size;
            ten_6 <= 18'(five_5) + 18'(above_5);

            two = 15'(chroma_0) + 15'(chroma_2);
            five_5 <= 17'(chroma_0) + 17'(older_four);
            older_four <= last_four;
            last_four <= 16'(two) + 16'($signed(twos[15*3+:15]));
            twos <= {twos[15*3-1:0], two};
            chroma_2 <= chroma_1;
            chroma_1 <= chroma_0;
        end
endmodule
