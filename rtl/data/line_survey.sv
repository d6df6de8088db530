// A first look at a data line, as it arrives: the level at which to slice it, and whether it has
// the false sync pulses of copy protection. The outputs are those of the whole line during the
// next `h == 0`.
//
// The level is half-way between the extremes of the part of a line in which every kind of data has
// both a one and a zero. Noise widens the extremes, but leaves that level near blanking.
`default_nettype none

module line_survey (
    input  wire               clk,
    input  wire               enable,
    input  wire        [10:0] h,
    input  wire signed [8:0]  sample,      // 128 is 700 mV; VIDEO_LATENCY behind `h`
    output logic signed [8:0] level,
    output logic              lively,      // the line may hold data
    output wire               false_syncs  // three or more
);
    localparam int LATE = input_pkg::VIDEO_LATENCY;
    localparam logic [10:0] OPENS = 11'(LATE + 243), SHUTS = 11'(LATE + 972);  // 9 and 36 us
    localparam logic [10:0] AFTER_SYNC = 11'(LATE + 200);
    localparam logic signed [8:0] LEAST_LEVEL = 14, SYNC_SLICE = -22;          // 77 and -120 mV
    localparam logic signed [9:0] LEAST_SWING = 24;                            // 131 mV

    logic signed [8:0] lowest, highest;
    logic [4:0] depth;  // samples below SYNC_SLICE, less those above: a subcarrier gets nowhere
    logic in_pulse;
    logic [1:0] pulses;
    assign false_syncs = pulses == '1;

    always_ff @(posedge clk)
        if (enable) begin
            if (h == SHUTS) level <= 9'((10'(highest) + 10'(lowest)) >>> 1);
            if (h == SHUTS + 1'b1)
                lively <= level >= LEAST_LEVEL && 10'(highest) - 10'(level) >= LEAST_SWING / 2;
            if (h == OPENS || sample < lowest) lowest <= sample;
            if (h == OPENS || sample > highest) highest <= sample;

            if (depth == '1 && !in_pulse && !false_syncs) pulses <= pulses + 1'b1;
            if (depth == '1 || depth == 0) in_pulse <= depth[0];
            if (depth != {5{sample < SYNC_SLICE}})
                depth <= depth + (sample < SYNC_SLICE ? 5'd1 : -5'd1);
            if (h == AFTER_SYNC) {depth, pulses} <= '0;
        end
endmodule
