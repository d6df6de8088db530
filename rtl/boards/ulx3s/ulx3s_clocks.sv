// 27, 108 and 135 MHz, in phase, from the board's 25 MHz. It takes two PLLs, because one alone
// would run its phase detector at 5 MHz, half of the data sheet's minimum.
// `reset` is high from configuration until both have been locked for 32768 clocks (1.2 ms).
`default_nettype none

module ulx3s_clocks (
    input  wire clk_25mhz,
    output wire clk, clk_fast, clk_shift,
    output wire reset
);
    wire reference, first_locked, second_locked;
    wire unused_feedback, unused_third;

    ulx3s_pll #(.INPUT_MHZ(25), .DIVIDE_0(27), .DIVIDE_1(25)) first (
        .clk_in(clk_25mhz), .reset(1'b0), .locked(first_locked),
        .clk_0(unused_feedback), .clk_1(reference), .clk_2(unused_third)
    );

    ulx3s_pll #(.INPUT_MHZ(27), .DIVIDE_0(20), .DIVIDE_1(5), .DIVIDE_2(4)) second (
        .clk_in(reference), .reset(!first_locked), .locked(second_locked),
        .clk_0(clk), .clk_1(clk_fast), .clk_2(clk_shift)
    );

    wire [1:0] locked;
    synchroniser #(.BITS(2)) lock (.clk, .d({first_locked, second_locked}), .q(locked));

    logic [15:0] age = '0;
    always_ff @(posedge clk) begin
        if (!(&locked)) age <= '0;
        else if (reset) age <= age + 1'b1;
    end
    assign reset = !age[15];
endmodule
