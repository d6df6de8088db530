// Turns samples into cells, the shortest pulses of a data line, with a clock that it takes from
// their edges. `start` is for one clock, and `run` then brings a sample on every clock.
//
// The clock's phase gains `step` with each sample and wraps at the length of a line, so the rate
// follows the line rate with no division. Edges pull the phase towards 0, and a cell is taken as it
// wraps. Both are placed to half a sample, by the sign of the sum of two neighbours.
//
// Once the last cells match `framing`, it is `framed`, and gives the rest 32 at a time.
`default_nettype none

module cell_slicer (
    input  wire                     clk,
    input  wire                     start, run,
    input  wire signed [8:0]        sample_0, level,
    input  wire        [12:0]       period,          // u11.2 clocks a line
    input  wire        [10:0]       step,            // `period` is one cell
    input  wire                     smooth, steady,  // as in the register `cells`
    input  registers_pkg::framing_t framing,
    output logic                    framed,
    output logic                    full,            // for one clock of `run`: `cells` is a new word
    output logic       [31:0]       cells            // the latest in bit 31
);
    logic signed [9:0] above_1, above_2;  // the level
    logic signed [10:0] pair_2, pair_3, pair_4;
    logic signed [11:0] sum_3, sum_4;
    logic earlier_4, between_4, later_4;  // the signal is high at a sample, after it, and at the next
    logic signed [13:0] phase;            // within half a period of 0
    logic take_5, cell_5;
    logic [4:0] count;

    always_ff @(posedge clk)
        if (run) begin : slice
            logic signed [13:0] limit, half_step, ahead, wrapped, error, pull;

            above_1 <= 10'(sample_0) - 10'(level);
            above_2 <= above_1;
            pair_2 <= 11'(above_1) + 11'(above_2);
            {pair_3, pair_4} <= {pair_2, pair_3};
            sum_3 <= smooth ? 12'(pair_2) + 12'(pair_4) : 12'(above_2);
            sum_4 <= sum_3;
            earlier_4 <= later_4;
            between_4 <= 13'(sum_3) + 13'(sum_4) > 0;
            later_4 <= sum_3 > 0;

            limit = 14'(period[12:1]);
            half_step = 14'(step[10:1]);
            ahead = phase + 14'(step);
            wrapped = ahead >= limit ? ahead - 14'(period) : ahead;
            take_5 <= ahead >= limit;
            // A clock that jumps to an edge in this very sample puts the cell ahead of that edge.
            cell_5 <= !steady || phase + half_step >= limit ? earlier_4 : between_4;

            error = earlier_4 != between_4 ? wrapped - half_step : wrapped;
            pull = steady && framed ? error >>> 3 : steady || framed ? error >>> 1 : error;
            phase <= earlier_4 != later_4 ? wrapped - pull : wrapped;

            // Cells are three or more samples apart, so the framing is seen before the next.
            if (take_5) cells <= {cell_5, cells[31:1]};
            if (take_5 && framed) count <= count + 1'b1;
            full <= take_5 && count == '1;
            if (((cells[31:16] ^ framing.code) & framing.mask) == 0) framed <= 1'b1;
        end else if (start) begin
            {above_1, above_2, pair_2, pair_3, pair_4, sum_3, sum_4} <= '0;
            {earlier_4, between_4, later_4, phase, take_5, count} <= '0;
            {framed, full, cells[31:16]} <= '0;
        end
endmodule
