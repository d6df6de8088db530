// The output's subcarrier and PAL switch.
//
// Following a source, it takes that source's frequency, phase and switch once a line, inside the
// sync pulse. On the direct path the phase is the one that the delayed video has; otherwise it is the
// source's at the connectors. `burst_phase` is added to either.
//
// Running free, it adds `step` each clock. In a system whose subcarrier is `tied` to the lines, a
// frame holds a whole number of quarter turns, so at 0H of line 1 the phase is set to the nearest
// that the PAL switch allows. That gives an SC-H of zero, and drops the rounding error of `step`.
`default_nettype none

module output_subcarrier #(
    parameter int DIRECT_DELAY = 59  // clocks from connector to connector
) (
    input  wire                 clk, reset,
    input  output_pkg::scan_t   scan,
    input  wire [31:0]          step,         // u0.32 turns a clock
    input  wire [15:0]          burst_phase,  // u0.16 turns
    input  wire                 pal, tied, direct,
    input  wire                 follow,
    input  video_pkg::carrier_t source,
    output wire  [15:0]         phase,        // u0.16 turns, output_pkg::PHASE_LATENCY ahead
    output logic                v_negated     // changes after `scan.last`
);
    // Reading the two phases at different times stands in for multiplying `step` by the delay.
    localparam int OWN_AT = 1100;
    localparam int GENLOCK_AT = OWN_AT + output_pkg::PHASE_LATENCY + dac_pkg::LATENCY;
    localparam int DIRECT_AT = GENLOCK_AT - DIRECT_DELAY;
    localparam int ZERO_H = output_pkg::ORIGIN - output_pkg::PHASE_LATENCY;

    logic [31:0] turns, running_step, source_step;
    logic [15:0] own, wanted;
    logic        taken, source_negated;
    assign phase = turns[31:16];

    always_ff @(posedge clk) begin
        turns <= turns + running_step;

        if (scan.h == 11'(OWN_AT)) own <= phase;
        if (scan.h == 11'(direct ? DIRECT_AT : GENLOCK_AT)) begin
            taken <= follow && source.present;
            wanted <= source.phase + burst_phase;
            source_step <= source.step;
            source_negated <= source.v_negated;
        end

        if (scan.last) begin
            if (taken) turns <= turns + running_step + {wanted - own, 16'd0};
            running_step <= taken ? source_step : step;
            v_negated <= pal && !(taken ? source_negated : v_negated);
        end else if (scan.h == 11'(ZERO_H - 1) && scan.line == 1 && tied) begin
            turns <= {turns[31] ^ (turns[30] && !v_negated), v_negated, 30'd0};
        end

        if (reset) {turns, running_step, taken, v_negated} <= {32'd0, step, 2'b0};
    end

    wire unused = ^{scan.second, scan.fraction, scan.length};
endmodule
