// Narrows the demodulator's band to what SECAM's carrier fills, so that taking it out of the luma
// leaves 3 MHz. It is flat within 1 % to 470 kHz, and 6 dB down at 1.3 MHz. U and V come in turn.
//
//     taps: -1 -1 3 9 12 9 3 -1 -1, over 32
`default_nettype none

module secam_trap (
    input  wire                clk, step,
    input  video_pkg::sample_t band_0,
    output video_pkg::sample_t carried_16  // saturated
);
    logic [14*21-1:0] history;  // the newest is lowest
    logic signed [17:0] inner_14, inner_15;
    logic signed [15:0] outer_14, outer_15;
    logic signed [14:0] near_14;

    // So many of its own kind from the one that is 13 steps old.
    function automatic logic signed [17:0] tap(input int place);
        tap = 18'($signed(history[14*(12+2*place)+:14]));
    endfunction

    always_ff @(posedge clk)
        if (step) begin
            carried_16 <= decode_pkg::saturate(
                18'((20'(inner_15) + (20'(inner_15) <<< 1) - 20'(outer_15) + 20'sd16) >>> 5));
            inner_15 <= inner_14 + 18'(near_14) + (18'(near_14) <<< 1);
            outer_15 <= outer_14;
            near_14 <= 15'(tap(-1) + tap(1));
            inner_14 <= tap(-2) + tap(2) + (tap(0) <<< 2);
            outer_14 <= 16'((tap(-3) + tap(3)) + (tap(-4) + tap(4)));
            history <= {history[14*20-1:0], band_0};
        end
endmodule
