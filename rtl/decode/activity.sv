// How much of an interleaved signal there is around a place: log2(1 + sum / 32), where the sum is
// of |U| + |V| over that place and its two neighbours. The 1 keeps rounding noise from counting.
// `level` is valid in the odd step that comes five steps after that place's U.
`default_nettype none

module activity (
    input  wire                clk, step,
    input  wire                odd,    // `value` is a V
    input  video_pkg::sample_t value,
    output logic        [15:0] sum,    // with 32 added; valid a step sooner
    output logic         [6:0] level   // u4.3 octaves
);
    localparam logic [15:0] FLOOR = 32;

    logic [12:0] size_1;
    logic [13:0] previous;
    logic [15:0] last_two;

    always_ff @(posedge clk)
        if (step) begin
            logic [12:0] size;
            logic [13:0] both;
            size = value[12:0] ^ {13{value[13]}};
            if (odd) begin
                both = 14'(size_1) + 14'(size);
                sum <= last_two + 16'(both);
                last_two <= 16'(previous) + 16'(both) + FLOOR;
                previous <= both;
            end else begin
                level <= decode_pkg::logarithm(20'(sum[15:1]));
            end
            size_1 <= size;
        end
endmodule
