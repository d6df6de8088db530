// Finds the noise as the level that one place in sixteen stays under: some part of nearly every
// picture is still or plain. It falls by up to six octaves in a field, and rises by under half of
// one, so a cut hardly moves it. After `forget` it starts from the top, noise about 25 dB down.
`default_nettype none

module noise_floor (
    input  wire        clk, step,
    input  wire        forget,
    input  wire        valid,
    input  wire  [6:0] level,  // u4.3 octaves
    output wire  [5:0] floor   // u3.3 octaves
);
    localparam int FRACTION = 15;
    localparam logic [5:0] HIGHEST = 51;

    logic [FRACTION+5:0] fine;
    assign floor = fine[FRACTION+:6];

    always_ff @(posedge clk)
        if (step) begin
            if (forget) fine <= {HIGHEST, FRACTION'(0)};
            else if (valid) fine <= fine + (level < 7'(floor) ? -21'd15 : 21'(floor != HIGHEST));
        end
endmodule
