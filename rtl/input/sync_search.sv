// Chooses the level at which sync is sliced. That is `middle` for as long as line syncs keep
// coming. Otherwise nothing is known of level or offset, so it tries 6, 12 ... 192 mV above the
// signal's lowest point, each for 0.3 ms, until a pulse of the right width turns up. The lowest
// goes first, so that sync is found ahead of a dark stripe in the picture.
`default_nettype none

module sync_search (
    input  wire                clk,
    input  wire                reset,      // also as the input falls asleep
    input  wire                awake,
    input  wire signed  [16:0] box,
    input  wire                tracking,   // the line flywheel follows the pulses
    input  wire                found,      // one clock for each pulse of a line sync's width
    input  wire signed  [16:0] middle,     // half-way between sync tip and blanking, as `box`
    output logic signed [16:0] slice,      // as `box`
    output logic               searching,
    output logic signed [16:0] lowest,     // of `box`, over the last 0.3 ms
    output logic signed [16:0] highest
);
    localparam logic [13:0] LEAST_MARGIN = 14'(12 * input_pkg::BOX);
    localparam logic [13:0] MOST_MARGIN = LEAST_MARGIN << 5;

    logic [12:0] timer;  // one round is longer than a line at any likely wrong sample rate
    logic signed [16:0] low, high;
    logic [13:0] margin;
    logic heard;

    always_ff @(posedge clk) begin
        if (awake) begin
            if (timer[2:0] == 0) begin
                slice <= searching ? lowest + $signed(17'(margin)) : middle;
                if (timer == 0) begin
                    lowest <= low;
                    highest <= high;
                    margin <= searching && margin != MOST_MARGIN ? margin << 1 : LEAST_MARGIN;
                    searching <= !heard && !tracking;
                    heard <= 1'b0;
                end
                if (timer == 0 || box < low) low <= box;
                if (timer == 0 || box > high) high <= box;
            end
            if (found) {heard, searching} <= 2'b10;
            timer <= timer + 1'b1;
        end

        if (reset) begin
            {timer, heard, low, high, lowest, highest, slice} <= '0;
            margin <= LEAST_MARGIN;
            searching <= 1'b1;
        end
    end
endmodule
