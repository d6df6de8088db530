// Predicts each line's 0H at the connector, and passes on the one that was measured.
//
// Once a line, at h = DECIDE, it compares the two and sets the length of the line. A pulse within
// 1.7 us steers a second-order loop, which is wide until lock and then narrow. One within 12 us
// is a head switch if the next line agrees, and the phase then jumps. Anything else is not even
// listened to. Lock takes 31 good lines and lasts through as many bad ones. Before `tracking`,
// any line sync is jumped to. A line is never shorter than 1400 clocks or longer than 2040.
`default_nettype none

module line_flywheel (
    input  wire               clk, reset,
    input  wire               restart,     // forget the signal
    input  wire        [10:0] nominal,     // clocks a line while `searching`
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
    output logic       [17:0] zero_h_age   // as in `zero_h_t`
);
    localparam logic [10:0] DECIDE = 576, NEAR = 46, FAR = 320;
    localparam logic [10:0] SLICE = 11'(input_pkg::SLICE_LATENCY);
    localparam logic [10:0] LEAST_PERIOD = 1640, MOST_PERIOD = 1804;
    localparam logic [10:0] SHORTEST = 1400, LONGEST = 2040;
    localparam logic [4:0] TRACKING_SCORE = 4;

    assign near = h <= SLICE + NEAR || remaining < NEAR - SLICE;
    assign listen = !tracking || h <= SLICE + FAR || remaining < FAR - SLICE;

    typedef logic signed [20:0] clocks_t;  // s13.8

    function automatic clocks_t whole(input logic [10:0] clocks);
        whole = {2'b0, clocks, 8'b0};
    endfunction

    logic [26:0] running;  // u11.16 clocks a line
    logic [7:0] residue;   // of `running` below `period`, carried from line to line
    assign period = running[26:8];

    // The best pulse since the last decision, and how late it was.
    logic seen, seen_near, seen_normal;
    clocks_t error;

    clocks_t far_error, correction, span;
    logic was_far, agrees, hit, carry;
    logic [4:0] score;
    logic [7:0] next_fraction;
    logic signed [28:0] steered;

    wire unused = ^{pulse.broad, pulse.tip, pulse.porch};

    always_ff @(posedge clk) begin
        if (remaining == 0) begin
            line_start <= 1'b1;
            h <= '0;
            remaining <= '1;
            fraction <= next_fraction;
        end else begin
            line_start <= 1'b0;
            h <= h + 1'b1;
            remaining <= remaining - 1'b1;
        end

        if (h[10:2] == DECIDE[10:2])
            case (h[1:0])
                2'd0: begin
                    hit <= seen && seen_near && (tracking || seen_normal);
                    was_far <= seen && !seen_near && !agrees;
                    far_error <= error;
                    seen <= 1'b0;

                    correction <= '0;
                    steered <= 29'(running);
                    if (seen && seen_near) begin
                        correction <= locked ? (error + 21'sd4) >>> 3 : error >>> 1;
                        steered <= 29'(running) + (locked ? 29'(error) : 29'(error) <<< 5);
                    end else if (seen && (agrees || !tracking)) begin
                        correction <= error;
                        if (!tracking) steered <= {spacing, 16'b0};
                    end else if (searching) begin
                        steered <= {2'b0, nominal, 16'b0};
                    end

                    zero_h_valid <= 1'b1;
                    if (seen && tracking && (seen_near || seen_normal || agrees))
                        zero_h_age <= 18'({DECIDE + 11'd1, fraction}) - 18'(error);
                    else zero_h_age <= 18'({DECIDE + 11'd1, fraction});
                end
                2'd1: begin
                    zero_h_valid <= 1'b0;
                    if (steered[28:16] >= 13'(LEAST_PERIOD) && steered[28:16] < 13'(MOST_PERIOD))
                        running <= steered[26:0];
                    {carry, residue} <= 9'(residue) + 9'(running[7:0]);
                    span <= 21'(period) + correction;

                    if (hit && score != '1) score <= score + 1'b1;
                    if (!hit && score != 0) score <= score - 1'b1;
                    if (score == '1) locked <= 1'b1;
                    if (score == TRACKING_SCORE) tracking <= 1'b1;
                    if (score == 0) {locked, tracking} <= '0;
                end
                2'd2:
                    if (span < whole(SHORTEST)) span <= whole(SHORTEST);
                    else if (span > whole(LONGEST)) span <= whole(LONGEST);
                    else span <= span + 21'(carry);
                default: begin
                    // The line ends at the first clock at or after the next 0H.
                    remaining <= span[18:8] + 11'(span[7:0] > fraction) - (DECIDE + 11'd5);
                    next_fraction <= fraction - span[7:0];
                end
            endcase

        if (h == DECIDE - 1)
            agrees <= was_far && error - far_error < whole(NEAR) && far_error - error < whole(NEAR);

        // After the decision a pulse belongs to the next line.
        if (pulse.valid && (pulse.expected || (seen ? !seen_near && pulse.normal
                                                : tracking || pulse.normal))) begin
            error <= 21'({h, fraction}) - 21'(pulse.age) - (h >= DECIDE ? span : 21'sd0);
            seen <= 1'b1;
            seen_near <= pulse.expected;
            seen_normal <= pulse.normal;
        end

        if (reset || restart) {score, tracking, locked, seen, was_far} <= '0;
        if (reset) begin
            {h, fraction, residue, zero_h_valid, line_start} <= '0;
            remaining <= '1;
            running <= {11'd1728, 16'b0};
        end
    end
endmodule
