// SECAM's carrier to a colour difference: bell filter, frequency discriminator and de-emphasis.
// `level` is U on a blue line and V on a red one, for each pair of columns. It is 0 outside the
// picture, and falls back to 0 where the carrier is missing. A suffix counts steps behind `band`.
`default_nettype none

module secam_discriminator (
    input  wire                clk, step,
    input  wire          [9:0] column,  // at the retimer: `band` is a U when this is odd
    input  wire                red,     // must hold from `column` 22 to 20 of the next line
    input  video_pkg::sample_t band,    // the carrier about 4.286 MHz; reversed on a red line
    output logic signed [11:0] level    // in twos of `sample_t`, 26 steps late. Saturated
);
    localparam int AHEAD = decode_pkg::DEMODULATOR_LATENCY;
    localparam logic [9:0] FLUSHED = 10'(AHEAD + 6);  // `band` no longer holds the last line
    // 10.4 and 62.2 us after 0H, where the frequency is taken.
    localparam logic [9:0] OPENS = 10'(AHEAD + 11 + 25), SHUTS = 10'(AHEAD + 11 + 724);

    // Frequencies are in 1/16384 turn for a pair of columns, which is 412 Hz.
    localparam logic signed [14:0] BLUE_REST = -87, RED_REST = -292;  // -36 and -120.25 kHz
    // U is 0.4921 / 1.505 of white at 230 kHz, and V 0.8773 / 1.902 at 280 kHz. These are u0.15,
    // and allow for a gain of 3 in the de-emphasis and of 4 in the low-pass.
    localparam logic signed [13:0] BLUE_GAIN = 3275, RED_GAIN = 3796;

    // The bell, with a Q of 16, is a pole at 134 kHz in each of the two components. Sampling
    // gives it a zero at 2.1 MHz, for the standard's 1.7.
    logic signed [17:0] bell_1, bell_2;  // s14.4
    logic [9:0] faint;                   // the last values of `band` were below 5 mV

    always_ff @(posedge clk)
        if (step) begin
            logic signed [18:0] gap;
            gap = 19'($signed({band, 4'b0})) - 19'(bell_2);
            bell_1 <= column < FLUSHED ? {band, 4'b0} : bell_2 + 18'((gap >>> 3) - (gap >>> 7));
            bell_2 <= bell_1;
            faint <= {faint[8:0], band[13:5] == {9{band[13]}}};
        end

    wire [9:0] angle_10;
    vector_angle angle (.clk, .step, .is_x(!column[0]), .part_0(bell_1[17:5]), .angle_9(angle_10));

    logic [9:0] angle_12;
    logic signed [14:0] deviation_13, slow;
    logic signed [16:0] flat_15, flat_17;
    logic signed [17:0] smooth_18, smooth_20, smooth_21, smooth_23, smooth_24;
    logic open_13;

    always_ff @(posedge clk)
        if (step && column[0]) begin
            logic signed [15:0] gap, change, scaled;
            logic signed [14:0] turning;
            logic signed [13:0] gain;

            gain = red ? RED_GAIN : BLUE_GAIN;
            scaled = 16'((32'(smooth_24) * 32'(gain)) >>> 15);
            level <= scaled > 2047 ? 12'sh7ff : scaled < -2048 ? 12'sh800 : 12'(scaled);

            // Taps 1 3 3 1: 3 dB down at 1 MHz. The last sum drops a bit.
            smooth_24 <= 18'((19'(smooth_21) + 19'(smooth_23)) >>> 1);
            smooth_23 <= smooth_21;
            smooth_21 <= smooth_18 + smooth_20;
            smooth_20 <= smooth_18;
            smooth_18 <= 18'(flat_15) + 18'(flat_17);
            flat_17 <= flat_15;

            // (1 + jf / 255 kHz) / (1 + jf / 85 kHz) is a third of the input, and two thirds of it
            // through a pole at 85 kHz.
            gap = 16'(deviation_13) - 16'(slow);
            change = 16'((19'(gap) + (19'(gap) <<< 2) + 19'sd32) >>> 6);
            flat_15 <= open_13 ? 17'(deviation_13) + (17'(slow) <<< 1) + 17'(change) : 17'sd0;
            slow <= open_13 ? slow + 15'(change) : 15'sd0;

            turning = 15'($signed({angle_10 - angle_12, 4'b0}));
            deviation_13 <= &faint[9:8] ? 15'sd0 : turning - (red ? RED_REST : BLUE_REST);
            open_13 <= column >= OPENS && column < SHUTS;
            angle_12 <= angle_10;
        end
endmodule
