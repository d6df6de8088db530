// Strips chroma and noise ahead of the sync separator: `box_1` is the sum of the last BOX codes.
// An input that has been flat to 4 mV for 2.4 ms is put to sleep, and its first movement wakes it.
`default_nettype none

module sync_filter (
    input  wire                clk, reset,
    input  video_pkg::code_t   code_0,
    output logic signed [16:0] box_1,  // holds while asleep
    output logic               awake,
    output logic               dozing  // one clock, as `awake` falls
);
    localparam logic [4:0] BOX = 5'(input_pkg::BOX);
    localparam logic [12:0] FLAT = 8;  // codes either way

    logic [11:0] history[32];
    logic [4:0] oldest;
    logic full;  // until then `history` holds whatever it powered up with

    video_pkg::code_t resting;
    logic [15:0] patience;

    always_ff @(posedge clk) begin
        dozing <= 1'b0;
        if (awake) begin
            box_1 <= box_1 + 17'(code_0) - (full ? 17'($signed(history[oldest])) : 17'sd0);
            history[oldest] <= code_0;
            if (oldest == BOX - 1) full <= 1'b1;
            oldest <= oldest == BOX - 1 ? '0 : oldest + 1'b1;
        end

        if (13'(code_0) - 13'(resting) + FLAT <= 2 * FLAT) begin
            if (awake) begin
                dozing <= patience == 0;
                awake <= patience != 0;
                patience <= patience - 1'b1;
            end
        end else begin
            resting <= code_0;
            {awake, patience} <= '1;
        end
        if (reset) {box_1, oldest, full, awake, resting} <= '0;
    end
endmodule
