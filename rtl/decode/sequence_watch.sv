// Tells whether the subcarrier keeps its place against the lines, as it must if it is to cancel
// over a colour sequence. `slips` counts the times that it has strayed by 1/16 turn, in the mean
// over some 16 rows. A drift of a few degrees a frame is followed and not counted.
`default_nettype none

module sequence_watch (
    input  wire         clk, reset,
    input  wire  [23:0] advance,  // u0.24 turns a line, on a standard signal
    input  wire         line,     // for one clock
    input  wire         measured, // `phase` means something on this line
    input  wire  [23:0] phase,    // u0.24 turns, at the same place in each line
    output logic [15:0] slips     // wraps
);
    localparam logic signed [23:0] LIMIT = 1 << 20;

    logic [23:0] expected;
    logic signed [23:0] mean;
    logic [5:0] catching_up;  // rows

    always_ff @(posedge clk) begin
        if (line) begin
            logic signed [23:0] error, pull;
            error = phase - expected;
            pull = 0;
            if (measured && catching_up != 0) begin
                pull = error >>> 2;
                mean <= 0;
                catching_up <= catching_up - 1;
            end else if (measured) begin
                pull = mean >>> 11;
                mean <= mean + (error >>> 4) - (mean >>> 4);
                if (mean > LIMIT || mean < -LIMIT) begin
                    slips <= slips + 1;
                    catching_up <= 32;
                end
            end
            expected <= expected + advance + pull;
        end
        if (reset) {slips, catching_up} <= {16'd0, 6'd32};
    end
endmodule
