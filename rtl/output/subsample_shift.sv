// Moves luma, U and V from whole clocks to a line's own 0H: each comes out
// output_pkg::SHIFT_LATENCY - fraction clocks later, and unchanged if the fraction is zero.
//
// U and V are narrow enough for a straight line between samples. Luma adds a parabola, which
// keeps it within 0.05 dB to 4.43 MHz and 0.3 dB at 5.8 MHz.
`default_nettype none

module subsample_shift (
    input  wire                clk,
    input  wire                enable,
    input  wire [7:0]          fraction,  // u0.8 clocks
    input  wire  signed [15:0] luma_0, u_0, v_0,
    output logic signed [15:0] luma_5, u_5, v_5
);
    logic signed [15:0] luma_1, luma_2, luma_3, luma_4;
    logic signed [15:0] u_1, u_2, u_3, u_4, v_1, v_2, v_3, v_4;
    logic signed [17:0] curve_4;
    logic [15:0] parabola;  // u0.16: f (1 - f)
    logic [7:0]  bend;      // u0.11: 5/16 of it

    // from + (to - from) * fraction + extra, with eleven more bits of fraction in `extra`
    function automatic logic signed [15:0] between(input logic signed [15:0] from, to,
                                                   input logic signed [28:0] extra);
        between = from + 16'((29'(17'(17'(to) - 17'(from))) * $signed({18'd0, fraction, 3'd0}) +
                              extra + 29'sd1024) >>> 11);
    endfunction

    always_ff @(posedge clk) if (enable) begin
        if (fraction == 0) begin
            {luma_5, u_5, v_5} <= {luma_4, u_4, v_4};
        end else begin
            v_5 <= between(v_4, v_3, '0);
            u_5 <= between(u_4, u_3, '0);
            luma_5 <= between(luma_4, luma_3, 29'(curve_4) * $signed({21'd0, bend}));
            curve_4 <= (18'(luma_2) + 18'(luma_3)) - (18'(luma_1) + 18'(luma_4));
            bend <= 8'(((18'(parabola) << 2) + 18'(parabola)) >> 9);
            parabola <= 16'(fraction) * 16'(8'(-fraction));
        end
        {luma_4, luma_3, luma_2, luma_1} <= {luma_3, luma_2, luma_1, luma_0};
        {u_4, u_3, u_2, u_1} <= {u_3, u_2, u_1, u_0};
        {v_4, v_3, v_2, v_1} <= {v_3, v_2, v_1, v_0};
    end
endmodule
