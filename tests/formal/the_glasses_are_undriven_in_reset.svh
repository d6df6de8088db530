// In `shutters`: every pin is low from power-up to the first clock, and after each clock of reset.
logic resting = 1'b1;
always_ff @(posedge clk) resting <= reset;

always_comb if (resting) assert (!{stereo_sync, shutter_common, shutter_left, shutter_right});
