// Works the front panel's shift registers over four wires, at 53 kHz, which suits a long ribbon.
//
// A frame takes 0.63 ms. It sends 32 bits, highest first, to a chain of 74HC595: a byte with one
// keypad column high, then `digits`. The latch then goes low, which loads the keypad's rows into
// a 74HC165, and rises, which puts the new bits out. So the rows that arrive at the start of a
// frame are those of the column that was sent two frames before.
//
// `scanned` is high for one clock in three frames, when `keys` has been read afresh.
`default_nettype none

module panel_scanner (
    input  wire         clk, reset,
    input  wire  [23:0] digits,
    output logic [11:0] keys,     // row by row, as read: they bounce
    output logic        scanned,
    output logic        panel_clk, panel_latch, panel_out,
    input  wire         panel_in  // synchronised
);
    localparam int ROWS = 4;
    localparam logic [5:0] LATCH = 32;

    logic [7:0] divider;
    logic [5:0] position;  // the bit being sent, or LATCH
    logic second_half;
    logic [2:0] column;    // one-hot: the one being sent
    logic [31:0] frame;

    always_ff @(posedge clk) begin
        divider <= divider + 1'b1;
        scanned <= 1'b0;
        if (reset) begin
            {divider, position, second_half, frame, keys} <= '0;
            {panel_clk, panel_latch, panel_out} <= 3'b010;
            column <= 3'b001;
        end else if (&divider) begin
            second_half <= !second_half;
            panel_clk <= second_half && position != LATCH;
            panel_latch <= second_half || position != LATCH;
            if (!second_half) begin
                {panel_out, frame} <= {frame, 1'b0};
            end else if (position != LATCH) begin
                position <= position + 1'b1;
                // Of three columns, the one before the last is also the next.
                for (int key = 0; key < 3 * ROWS; key++)
                    if (position == 6'(key / 3) && column[(key+2)%3]) keys[key] <= panel_in;
            end else begin
                position <= '0;
                column <= {column[1:0], column[2]};
                frame <= {5'b0, column[1:0], column[2], digits};
                scanned <= column[2];
            end
        end
    end
endmodule
