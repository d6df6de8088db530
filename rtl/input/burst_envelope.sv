// The burst's height at four places, 0.48 us apart, summed over the bursts that were in phase.
// One that is late, short or partly inverted does not fill the detector's window, but it does fill
// one of these. Each sum wraps by itself.
`default_nettype none

module burst_envelope (
    input  wire               clk, reset,
    input  wire               take,  // one clock for each place, in order
    input  wire signed [19:0] u,     // over the last 15 samples: 30 for each step of a peak
    input  wire               keep,  // this line's count
    output logic       [63:0] sums   // the earliest lowest; 15/256 of the peak-to-peak level of -U
);
    logic [35:0] heights;

    function automatic logic [8:0] height(input logic signed [19:0] value);
        logic signed [11:0] rounded;
        rounded = 12'((20'sd128 - value) >>> 8);
        height = rounded < 0 ? '0 : rounded > 511 ? '1 : rounded[8:0];
    endfunction

    always_ff @(posedge clk) begin
        if (keep)
            for (int i = 0; i < 4; i++) sums[16*i+:16] <= sums[16*i+:16] + 16'(heights[9*i+:9]);
        if (take) heights <= {height(u), heights[35:9]};
        if (reset) sums <= '0;
    end
endmodule
