// Watches the composite reader's choices of live frames: counts those that it drops and repeats,
// and times how long after its arrival the last new one was chosen. The counters wrap.
`default_nettype none

module playout_meter (
    input  wire         clk, reset,
    input  wire         chosen,
    input  wire         live,               // the frame is valid, and one of a sequence
    input  wire  [1:0]  from,
    input  wire  [4:0]  number,
    input  wire  [15:0] began, now,         // in units of 256 clocks
    output logic [31:0] dropped, repeated,
    output logic [15:0] age,                // likewise
    output logic        has_age
);
    logic [1:0] last_from;
    logic [4:0] last_number;

    always_ff @(posedge clk) begin
        if (chosen) begin : count
            logic follows;
            logic [4:0] skipped;
            follows = live && has_age && from == last_from;
            skipped = number - last_number - 1'b1;
            if (follows && number == last_number) begin
                repeated <= repeated + 1'b1;
            end else begin
                if (follows) dropped <= dropped + 32'(skipped);
                age <= now - began;
            end
            {has_age, last_from, last_number} <= {live, from, number};
        end
        if (reset) {dropped, repeated, has_age} <= '0;
    end
endmodule
