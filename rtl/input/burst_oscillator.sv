// The colour subcarrier and the PAL switch, locked to the burst and to nothing else: on tapes and
// consoles the subcarrier is steady while the lines are not.
//
// A second-order loop takes half of each line's phase error. A burst more than 22 degrees out is
// ignored, as a dropout; a second one soon after is a jump, and the oscillator takes its phase
// whole. The turn from one burst to the next then gives the PAL switch, and the frequency error.
// How that turn changes tells PAL from NTSC whatever the frequency, for firmware to count.
//
// Colour-stripe copy protection spoils the burst on bands of lines, and leaves the subcarrier be.
// So seven good bursts in a row earn grace for as many bad ones, unless the line sync breaks.
`default_nettype none

module burst_oscillator (
    input  wire                 clk, reset,
    input  wire          [31:0] nominal,   // u0.32 turns a clock
    input  wire                 pal,
    input  wire                 steer,     // low: run free at `nominal`
    input  wire                 colour,    // firmware's half of the colour killer
    input  wire                 red,       // a red line of SECAM, which is told as `v_negated`
    input  wire                 new_line,  // one clock, within the sync pulse
    input  wire                 valid,     // these three from the burst detector
    input  wire          [15:0] angle,
    input  wire          [12:0] size,
    output video_pkg::carrier_t carrier,
    output wire          [15:0] detector_phase,
    output wire                 heard,     // `valid`, if there was a burst
    output wire                 good,      // a clock later, if it was where expected
    output logic         [9:0]  in_phase,  // count the bursts that were where expected,
    output logic         [9:0]  steady,    // that turned as the last one did,
    output logic         [9:0]  swinging   // and that turned the other way, as in PAL
);
    localparam logic [12:0] LEAST_SIZE = 80;  // an eighth of a nominal burst
    localparam logic [15:0] DEGREES_22 = 16'h1000, DEGREES_45 = 16'h2000, DEGREES_180 = 16'h8000;

    logic [31:0] phase, step;
    logic signed [21:0] trim;  // of `step`
    logic present, v_negated;
    assign carrier.present = present;
    assign carrier.v_negated = v_negated || red;
    assign carrier.phase = phase[31:16];
    assign carrier.step = step;

    // The detector wants the phase of the sample one ahead of `video`.
    logic [15:0] lag;
    assign detector_phase = phase[31:16] - lag;
    if (input_pkg::VIDEO_LATENCY - 1 != 13) begin : impossible
        $error("`lag` is worked out as 8 + 4 + 1 steps");
    end

    logic [5:0] stage;  // of the work on a burst, one bit a clock
    logic [15:0] last_angle;
    logic signed [15:0] error;

    struct packed {
        logic [4:0]  age;              // lines since the last one
        logic [1:0]  chain;            // bursts on the lines before this one, up to 2
        logic [1:0]  doubt;            // which of the last two were outliers
        logic [15:0] turn, last_turn;  // from the one before
        logic [2:0]  run, grace;       // good ones in a row; bad ones that may yet be ignored
        logic        synced;           // this line's sync was in its place
        logic        coherent, outlier, jump;
    } burst;

    assign heard = valid && size >= LEAST_SIZE;
    assign good = stage[0] && !burst.outlier;

    function automatic logic close(input logic [15:0] a, b, tolerance);
        close = 16'(a - b + tolerance) < 16'(tolerance << 1);
    endfunction

    // A PAL burst lies `swing` from -U, and so turns by twice that from line to line.
    function automatic logic [15:0] swing(input logic is_pal, negated);
        swing = !is_pal ? '0 : negated ? DEGREES_45 : -DEGREES_45;
    endfunction

    // 3.3 kHz in PAL, which has a false lock 7.8 kHz away; 6.6 kHz in NTSC, for a disc's wobble.
    function automatic logic signed [21:0] reach(input logic is_pal);
        reach = is_pal ? 22'sh80000 : 22'sh100000;
    endfunction

    always_ff @(posedge clk) begin
        phase <= phase + step + (stage[3] ? {error, 16'b0} : '0);

        if (stage != 0) begin
            if (stage[5]) lag <= 16'(((step[31:12] << 3) + (step[31:12] << 2) + step[31:12]) >> 4);

            if (stage[4]) begin
                step <= steer ? nominal + 32'(trim) : nominal;
                if (!steer) trim <= '0;
            end

            if (stage[3]) begin
                last_angle <= angle - error;
                trim <= trim > reach(pal) ? reach(pal) : trim < -reach(pal) ? -reach(pal) : trim;
            end

            if (stage[2]) begin
                // An error of one unit a line is 38 units of `step`.
                if (!burst.outlier) trim <= trim + (22'(error) <<< 1);
                else if (burst.jump && burst.coherent)
                    trim <= trim + (22'($signed(burst.turn - (swing(pal, v_negated) << 1))) <<< 4);
                error <= !steer || (burst.outlier && !burst.jump) ? 16'sd0
                       : burst.outlier ? error : error >>> 1;
            end

            if (stage[1]) error <= angle - DEGREES_180 - swing(pal, v_negated);

            if (stage[0]) begin : judge
                logic jumps;
                if (burst.chain == 2) begin
                    if (close(burst.turn, burst.last_turn, DEGREES_45)) steady <= steady + 1'b1;
                    if (close(burst.turn, burst.last_turn ^ DEGREES_180, DEGREES_45))
                        swinging <= swinging + 1'b1;
                end else begin
                    burst.chain <= burst.chain + 1'b1;
                end
                if (!burst.outlier) in_phase <= in_phase + 1'b1;
                burst.coherent <= burst.chain == 2 &&
                                  close(burst.turn, burst.last_turn ^ {pal, 15'b0}, DEGREES_45);

                // With the PAL switch wrong, every other burst can still look right.
                jumps = burst.outlier && burst.doubt != 0 && burst.grace == 0;
                burst.jump <= jumps;
                burst.doubt <= {burst.doubt[0], burst.outlier};
                if (pal && jumps && burst.chain != 0) v_negated <= !burst.turn[15];

                burst.run <= burst.outlier ? '0 : burst.run + 3'(burst.run != '1);
                if (burst.outlier) burst.grace <= burst.grace - 3'(burst.grace != 0);
                else if (burst.run >= 6) burst.grace <= '1;
            end
            stage <= stage << 1;
        end else if (new_line) begin
            stage <= 6'b010000;  // takes up a new `nominal`
        end

        if (new_line) begin
            v_negated <= pal && !v_negated;
            present <= colour && burst.age != '1;
            if (burst.age != '1) burst.age <= burst.age + 1'b1;
            if (burst.age != 0) burst.chain <= '0;
            if (!burst.synced) {burst.run, burst.grace} <= '0;
            burst.synced <= 1'b0;
        end

        if (valid) burst.synced <= 1'b1;
        if (heard) begin
            stage <= 6'b000001;
            burst.age <= '0;
            burst.last_turn <= burst.turn;
            burst.turn <= angle - last_angle;
            burst.outlier <= !close(angle, DEGREES_180 + swing(pal, v_negated), DEGREES_22);
        end

        if (reset) begin
            {phase, step, trim, present, v_negated, stage, in_phase, steady, swinging} <= '0;
            burst <= '0;
            burst.age <= '1;
        end
    end
endmodule
