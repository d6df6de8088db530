// Finds where the signal stays out of the range that any picture has: 120 mV below blanking, or
// 820 mV above it. So a white or black line of the picture is never taken for a drop-out.
//
// Levels are judged ahead of the proc amp, whose gain and clip would mislead. Each sample's marks
// then go through the retimer, and come back as `marked`, a column at a time. Strong chroma leaves
// the range too, but for less than half of each cycle, so the marks must outnumber the sound
// columns by RUN.
`default_nettype none

module dropout_finder (
    input  wire                clk, reset,
    input  wire                enable,
    input  video_pkg::sample_t clamped,  // late by VIDEO_LATENCY
    output wire          [1:0] marks,    // {too high, too low}
    input  wire                step,
    input  wire          [1:0] marked,
    input  wire          [9:0] column,
    input  wire                watched,  // this line is picture from end to end
    output logic               white_7, black_7,
    output logic               damaged_8  // either, and for REPAIR_LEAD + TAIL steps more
);
    localparam video_pkg::sample_t FLOOR = -704, CEILING = 4800;
    localparam logic signed [3:0] RUN = 7;  // half a microsecond
    localparam int TAIL = 12;               // columns, over which a deck recovers
    localparam int CLOCKS =
        levels_pkg::LATENCY + decode_pkg::FILTER_LATENCY + decode_pkg::MARKS_LEAD;

    logic [CLOCKS-1:0] highs, lows;
    assign marks = {highs[CLOCKS-1], lows[CLOCKS-1]};

    always_ff @(posedge clk)
        if (enable) begin
            highs <= {highs[CLOCKS-2:0], clamped >= CEILING};
            lows <= {lows[CLOCKS-2:0], clamped < FLOOR};
        end

    logic signed [3:0] score;  // towards white
    logic [4:0] left;          // steps of `damaged_8`

    always_ff @(posedge clk) begin
        if (step && (marked != 0 || score != 0 || damaged_8)) begin
            logic high, low;
            logic signed [3:0] next;
            {high, low} = watched && column >= 10'(decode_pkg::MARGIN) &&
                          column < 10'(decode_pkg::MARGIN + decode_pkg::PIXELS) ? marked : 2'b0;
            next = score;
            if (high ? score != RUN : !low && score < 0) next = score + 4'sd1;
            if (low ? score != -RUN : !high && score > 0) next = score - 4'sd1;

            damaged_8 <= white_7 || black_7 || left != 0;
            if (white_7 || black_7) left <= 5'(decode_pkg::REPAIR_LEAD + TAIL);
            else if (left != 0) left <= left - 1'b1;
            white_7 <= next == RUN || white_7 && next != 0;
            black_7 <= next == -RUN || black_7 && next != 0;
            score <= next;
        end
        if (reset) {score, left, white_7, black_7, damaged_8} <= '0;
    end
endmodule
