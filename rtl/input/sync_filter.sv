// Strips chroma and noise ahead of the sync separator: `box_1` is the sum of the last BOX codes.
// An input that has been flat to 4 mV for 2.4 ms is put to sleep, and its first movement wakes it.
`default_nettype none

module sync_filter (
    input  wire                clk, reset,
    input  video_pkg::code_t   code_0,
    output logic signed [16:0] box_1,  // holds while asleep
    output logic               awake
);
    localparam logic [4:0] BOX = 5'(input_pkg::BOX);
    localparam logic [12:0] FLAT = 8;  // codes either way

    video_pkg::code_t resting;
    logic [15:0] patience;

    always_ff @(posedge clk)
        if (reset) begin
            {awake, patience, resting} <= '0;
        end else if (13'(code_0) - 13'(resting) + FLAT > 2 * FLAT) begin
            resting <= code_0;
            patience <= '1;
            awake <= 1'b1;
        end else if (awake) begin
            awake <= patience != 0;
            patience <= patience - 1'b1;
        end

    logic [11:0] history[32];
    logic [4:0] oldest;
    logic full;  // until then `history` holds whatever it woke up with

    always_ff @(posedge clk)
        if (reset) begin
            {box_1, oldest, full} <= '0;
        end else if (awake) begin
            box_1 <= box_1 + 17'(code_0) - (full ? 17'($signed(history[oldest])) : 17'sd0);
            history[oldest] <= code_0;
            if (oldest == BOX - 1) begin
                oldest <= '0;
                full <= 1'b1;
            end else begin
                oldest <= oldest + 1'b1;
            end
        end
endmodule
