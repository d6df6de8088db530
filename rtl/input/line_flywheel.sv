// Predicts each line's 0H at the connector, and passes on the one that was measured.
//
// Once a line, at h = DECIDE, it compares the two and sets the length of the line. A pulse within
// 1.7 us steers a second-order loop, which is wide until lock and then narrow. One within 12 us
// is a head switch if the next line agrees, and the phase then jumps. The rest of the line is
// listened to only after two bad lines, and for line syncs only, which are jumped to likewise.
// Lock takes 31 good lines and lasts through as many bad ones. Before `tracking`, any line sync is
// jumped to. A line is never shorter than 1400 clocks or longer than 2040, so a jump takes up to
// three.
`default_nettype none

module line_flywheel (
    input  wire               clk, reset,
    input  wire               restart,     // forget the signal
    input  wire        [10:0] nominal,     // clocks a line while `searching`
    input  wire               smooth,      // a pulse that is near is told as the flywheel's 0H
    input  wire               searching,   // no line syncs are coming
    input  input_pkg::pulse_t pulse,
    input  wire        [12:0] spacing,     // clocks between the last two pulses
    output logic              tracking,
    output logic              locked,
    output wire               listen,      // for the separator
    output wire               near,
    output logic              line_start,  // these four as in `raster_t`
    output logic       [10:0] h,
    output logic       [7:0]  fraction,
    output wire        [18:0] period,
    output logic       [10:0] remaining,   // clocks of this line after this one; high until DECIDE
    output logic              zero_h_valid,
    output logic              zero_h_found,
    output logic              zero_h_torn,
    output logic       [17:0] zero_h_age,  // these four as in `zero_h_t`
    output logic              hit,         // one clock for each line whose pulse was near,
    output wire signed [14:0] lateness     // and so late, in s7.8 clocks
);
    localparam logic [10:0] DECIDE = 576, NEAR = 46, FAR = 320;
    localparam logic [10:0] DISTANT = 352;    // a pulse further out is not told as its line's own
    localparam logic [10:0] HALF_WAY = 1104;  // `h` at the report of a pulse in mid-line
    localparam logic [10:0] SLICE = 11'(input_pkg::SLICE_LATENCY);
    localparam logic [10:0] LEAST_PERIOD = 1640, MOST_PERIOD = 1804;
    localparam logic [10:0] SHORTEST = 1400, LONGEST = 2040;
    localparam logic [4:0] TRACKING_SCORE = 4;

    assign near = h <= SLICE + NEAR || remaining < NEAR - SLICE;
    logic [1:0] missed;  // which of the last two lines were bad
    wire seeking = !tracking || missed == '1;
    assign listen = seeking || h <= SLICE + FAR || remaining < FAR - SLICE;

    typedef logic signed [20:0] clocks_t;  // s13.8

    function automatic clocks_t whole(input logic [10:0] clocks);
        whole = {2'b0, clocks, 8'b0};
    endfunction

    logic [26:0] running;  // u11.16 clocks a line
    logic [7:0] residue;   // of `running` below `period`, carried from line to line
    assign period = running[26:8];

    // The best pulse since the last decision, and the one before.
    struct packed {
        logic        seen, expected, normal;
        logic [20:0] error, last_error;  // clocks_t: how late
        logic        was_far, agrees;    // the last one was not near; nor is this, by as much
        logic        distant;
        logic [4:0]  score;              // good lines less bad ones
    } best;

    logic [9:0] calm;  // lines since the last distant jump
    clocks_t correction, span;
    logic carry;
    logic [7:0] next_fraction;
    logic signed [28:0] steered;

    assign lateness = best.last_error[14:0];
    wire unused = ^{pulse.tip, pulse.porch};

    always_ff @(posedge clk) begin
        // After the decision a pulse belongs to the next line, or in the first half foretells it.
        if (pulse.valid) begin
            if (pulse.expected || (best.seen ? !best.expected && pulse.normal
                                             : pulse.normal || !(seeking || pulse.broad))) begin
                best.error <= 21'({h, fraction}) - 21'(pulse.age) -
                              (h >= HALF_WAY ? span : h >= DECIDE ? span - 21'(period) : 21'sd0);
                {best.seen, best.expected, best.normal} <= {1'b1, pulse.expected, pulse.normal};
            end
        end

        line_start <= remaining == 0;
        if (remaining == 0) fraction <= next_fraction;
        remaining <= remaining - 1'b1;

        if (h >= DECIDE - 1 && h <= DECIDE + 3)
            case (h)
                DECIDE + 11'd3: begin
                    // The line ends at the first clock at or after the next 0H.
                    remaining <= span[18:8] + 11'(span[7:0] > fraction) - (DECIDE + 11'd5);
                    next_fraction <= fraction - span[7:0];
                    best.last_error <= best.last_error - (span - 21'(period));
                end
                DECIDE + 11'd2:
                    span <= span < whole(SHORTEST) ? whole(SHORTEST)
                          : span > whole(LONGEST) ? whole(LONGEST) : span + 21'(carry);
                DECIDE + 11'd1: begin
                    span <= 21'(period) + correction;
                    {carry, residue} <= 9'(residue) + 9'(running[7:0]);
                    if (steered[28:16] >= 13'(LEAST_PERIOD) && steered[28:16] < 13'(MOST_PERIOD))
                        running <= steered[26:0];

                    if (hit && best.score != '1) best.score <= best.score + 1'b1;
                    if (!hit && best.score != 0) best.score <= best.score - 1'b1;
                    if (best.score == '1) locked <= 1'b1;
                    if (best.score == TRACKING_SCORE) tracking <= 1'b1;
                    if (best.score == 0) {locked, tracking} <= '0;
                    missed <= {missed[0], !hit};
                    {zero_h_valid, hit} <= '0;
                end
                DECIDE: begin
                    hit <= best.seen && best.expected && (tracking || best.normal);
                    best.was_far <= best.seen && !best.expected;
                    best.last_error <= best.error;
                    if (!pulse.valid) best.seen <= 1'b0;

                    correction <= '0;
                    steered <= 29'(running);
                    if (best.seen && best.expected) begin
                        correction <= locked ? ($signed(best.error) + 21'sd4) >>> 3
                                             : $signed(best.error) >>> 1;
                        steered <= 29'(running) + (29'($signed(best.error)) << (locked ? 0 : 5));
                    end else if (best.seen && (best.agrees || !tracking)) begin
                        correction <= best.error;
                        if (!tracking) steered <= {spacing, 16'b0};
                    end else if (searching) begin
                        steered <= {2'b0, nominal, 16'b0};
                    end

                    zero_h_valid <= 1'b1;
                    zero_h_torn <= 1'b0;
                    if (calm != '1) calm <= calm + 1'b1;
                    if (best.seen && best.distant && best.agrees && locked)
                        {zero_h_torn, calm} <= {calm == '1, 10'd0};
                    zero_h_found <= best.seen && tracking && !best.distant &&
                                    (best.expected || best.normal || best.agrees);
                    if (best.seen && tracking && !best.distant &&
                        (best.expected ? !smooth : best.normal || best.agrees))
                        zero_h_age <= 18'({DECIDE + 11'd1, fraction}) - 18'(best.error);
                    else zero_h_age <= 18'({DECIDE + 11'd1, fraction});
                end
                default: begin
                    best.distant <= best.error + whole(DISTANT) > whole(2 * DISTANT);
                    best.agrees <= best.was_far &&
                                   best.error - best.last_error + whole(NEAR) < whole(2 * NEAR);
                end
            endcase
        h <= remaining == 0 ? '0 : h + 1'b1;

        if (reset || restart) {best, tracking, locked, missed} <= '0;
        if (reset) begin
            {h, fraction, residue, zero_h_valid, hit, line_start} <= '0;
            {remaining, calm} <= '1;
            running <= {11'd1728, 16'b0};
        end
    end
endmodule
