// Tells SECAM's red lines from its blue ones, by the carrier that rests on the back porch.
//
// Between the burst detector's two windows, 43 clocks apart, a carrier gains on the oscillator by
// its `slope`. A red line's rests 156 kHz higher, so the slope rises by a quarter turn into a red
// line and falls by as much into a blue one, however the oscillator is tuned. `red` alternates by
// itself, and changes step only when four lines more have gone against it than with it.
`default_nettype none

module line_identifier (
    input  wire         clk, reset,
    input  wire         new_line,  // one clock, within the sync pulse
    input  wire         early,     // one clock: there is a burst, and `angle` is its phase
    input  wire         late,      // one clock: it has lasted, and `angle` is its later phase
    input  wire  [9:0]  angle,     // u0.10 turns
    output logic        red,       // settled once the back porch is over
    output logic        agrees,    // one clock, for each line that was of the colour expected
    output logic [10:0] middle     // u0.11 turns: the mean slope of it and the last, plus 5/8
);
    localparam logic [9:0] EIGHTH = 128;
    localparam logic [10:0] BIAS = 1280;  // so `middle` spans -390 to +235 kHz without wrapping

    logic [9:0] early_angle, last_slope;
    logic heard, measured, last_measured;
    logic [1:0] trust;

    always_ff @(posedge clk) begin
        agrees <= 0;
        if (late && heard) begin : judge
            logic [9:0] slope, change;
            logic fell, quarter;  // the change is within an eighth of a quarter turn, up or down
            slope = angle - early_angle;
            change = slope - last_slope;
            {fell, quarter} = 2'((change + EIGHTH) >> 8);
            if (last_measured && quarter) begin
                agrees <= fell != red;
                if (fell != red) trust <= trust + 2'(trust != '1);
                else if (trust != 0) trust <= trust - 1'b1;
                else red <= !red;
            end
            middle <= {last_slope, 1'b0} + {change[9], change} + BIAS;
            last_slope <= slope;
            measured <= 1;
        end
        if (early) {heard, early_angle} <= {1'b1, angle};
        if (new_line) {red, last_measured, measured, heard} <= {!red, measured, 2'b0};
        if (reset) {red, trust, agrees, heard, measured} <= '0;
    end
endmodule
