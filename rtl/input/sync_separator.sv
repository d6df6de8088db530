// Finds sync pulses, sorts them by width, and measures each one's tip, back porch and 0H.
//
// 0H comes from the area under the edge. When the slicer trips, the edge lies inside the box, and
// the samples still at blanking number BOX * (box - tip) / height. That holds wherever the slice
// is, and uses the pulse's own tip, so neither hum nor the picture's mean moves it.
//
// A line sync may be 2.7 to 10.9 us wide. If it is not over by 5.8 us, `timer` steps back and waits
// for its end, so the windows for burst and back porch move with that. The back porch's may then
// reach into the picture, and the front porch stands in for it if it is darker.
`default_nettype none

module sync_separator (
    input  wire               clk, reset,
    input  wire               awake,
    input  wire signed [16:0] box,
    input  wire signed [16:0] slice,   // as `box`
    input  input_pkg::level_t height,  // of sync, smoothed; positive
    input  wire               listen,  // a pulse may begin now
    input  wire               near,    // ... and would be where the flywheel expects one
    output logic              low,     // the signal is below the slice
    output logic [7:0]        timer,   // clocks since the slicer tripped, less any wait; or 0
    output input_pkg::pulse_t pulse,
    output logic [12:0]       spacing  // clocks between the last two pulses; 0 if over 8191
);
    // Values of `timer`. The box is centred that long after 0H, and reaches 15 clocks either way.
    localparam logic [7:0] TIP = 32, DIVIDE = 96, PORCH = 169, REPORT = 201;
    localparam logic [7:0] WAIT = 134, WIDE = 156;
    localparam logic [7:0] WINDOW = 32, QUOTIENT_BITS = 13;
    // Widths, in clocks: 1.5, 2.7 and 3.3 us.
    localparam logic [7:0] EQUALISING = 40, NORMAL = 73, LONG_TIP = 88;
    localparam logic [7:0] BROAD = 160;  // the longest wait
    localparam logic [4:0] FRONT_PORCH = 21;  // clocks ahead of the edge
    // The age at the report if no sample in the box was at blanking.
    localparam logic [16:0] OLDEST =
        17'((32'(REPORT) + 1 + input_pkg::CODE_LATENCY + 2 + input_pkg::BOX) * 256 - 128);

    logic [7:0] width;  // counts low clocks rather than timing an edge, which noise would fray
    logic [7:0] waited;
    logic [12:0] since;
    logic expected;
    logic signed [16:0] at_edge;
    logic [16:0] before_edge[32];
    logic [4:0] newest;
    logic signed [21:0] sum;
    input_pkg::level_t tip, long_tip, front, back;
    assign back = sum[21:2];
    logic signed [20:0] above_tip;
    logic [25:0] remainder;
    logic [12:0] quotient;  // u5.8 samples

    function automatic logic [25:0] divisor(input input_pkg::level_t level);
        divisor = {2'b0, level, 4'b0};
    endfunction

    // The steps stand last first, which spares the simulator a copy of each register.
    always_ff @(posedge clk) begin
        if (awake) begin
            pulse.valid <= 1'b0;
            if (timer != 0) begin
                if (timer == REPORT) begin
                    pulse.valid <= width >= EQUALISING;
                    pulse.normal <= width >= NORMAL && waited != BROAD;
                    pulse.broad <= waited == BROAD;
                    pulse.expected <= expected;
                    pulse.age <= OLDEST + 17'({waited, 8'b0}) - 17'(quotient);
                    pulse.tip <= tip;
                    pulse.porch <= waited != 0 && front < back ? front : back;
                end else if (timer >= DIVIDE) begin
                    if (timer < DIVIDE + QUOTIENT_BITS) begin
                        quotient <= {quotient[11:0], remainder >= divisor(height)};
                        remainder <= (remainder >= divisor(height) ? remainder - divisor(height)
                                                                   : remainder) << 1;
                    end
                end else if (timer == DIVIDE - 1) begin
                    // 30 x = 32 x - 2 x
                    remainder <= above_tip < 0 ? '0 : (26'(above_tip) << 5) - (26'(above_tip) << 1);
                end else if (timer == DIVIDE - 2) begin
                    above_tip <= 21'($signed({at_edge, 3'b0})) - 21'(tip);
                end else if (timer == DIVIDE - 3) begin
                    if (width >= LONG_TIP) tip <= long_tip;
                end else if (timer == TIP + WINDOW) begin
                    long_tip <= sum[21:2];
                end else if (timer == TIP) begin
                    tip <= {box, 3'b0};  // an equalising pulse shows no more of it
                    front <= {before_edge[5'(newest - FRONT_PORCH)], 3'b0};
                end
                sum <= (timer == TIP || timer == PORCH ? 22'sd0 : sum) + 22'(box);
                if (low && timer < WAIT) width <= width + 1'b1;
            end else begin
                width <= 8'd1;
                waited <= '0;
                at_edge <= box;
                before_edge[newest] <= box;
                newest <= newest + 1'b1;
            end

            if (since == '1) spacing <= '0;
            else if (timer == TIP) spacing <= since;
            since <= timer == TIP ? 13'd1 : since + 13'(since != '1);

            if (timer == WIDE && low && waited == 0 && width >= LONG_TIP) begin
                {timer, waited} <= {WAIT, WIDE + 8'd1 - WAIT};
            end else if (timer == WAIT && low && waited != 0 && waited != BROAD) begin
                waited <= waited + 1'b1;
            end else if (timer != 0) begin
                // A pulse that is over within 1.2 us was a glitch.
                timer <= timer == REPORT || (!low && timer >= 8 && timer < TIP) ? '0 : timer + 1'b1;
            end else if (!low && box < slice && listen) begin
                timer <= 8'd1;
                expected <= near;
            end
            low <= box < slice;
        end
        if (reset) {low, timer, spacing, since, newest, pulse.valid} <= '0;
    end
endmodule
