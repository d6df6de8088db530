// Finds sync pulses, sorts them by width, and measures each one's tip, back porch and 0H.
//
// 0H comes from the area under the edge. When the slicer trips, the edge lies inside the box, and
// the samples still at blanking number BOX * (box - tip) / height. That holds wherever the slice
// is, and uses the pulse's own tip, so neither hum nor the picture's mean moves it.
`default_nettype none

module sync_separator (
    input  wire               clk, reset,
    input  wire               awake,
    input  wire signed [16:0] box,
    input  wire signed [16:0] slice,         // as `box`
    input  input_pkg::level_t height,        // of sync, smoothed; positive
    input  input_pkg::level_t expected_tip,  // for equalising pulses, too short to show their own
    input  wire               listen,        // a pulse may begin now
    input  wire               near,          // ... and would be where the flywheel expects one
    output logic              low,           // the signal is below the slice
    output logic [7:0]        timer,         // clocks since the slicer tripped; 0 when idle
    output input_pkg::pulse_t pulse,
    output logic [12:0]       spacing        // clocks between the last two pulses; 0 if over 8191
);
    // Values of `timer`. The box is centred that long after 0H, and reaches 15 clocks either way.
    localparam logic [7:0] TIP = 32, DIVIDE = 96, PORCH = 169, REPORT = 201;
    localparam logic [7:0] WINDOW = 32, QUOTIENT_BITS = 13;
    // Widths, in clocks: 1.5, 3.3 and 6.1 us.
    localparam logic [7:0] EQUALISING = 40, NORMAL = 88, BROAD = 165;
    // The age at the report if no sample in the box was at blanking.
    localparam logic [15:0] OLDEST =
        16'((32'(REPORT) + 1 + input_pkg::CODE_LATENCY + 2 + input_pkg::BOX) * 256 - 128);

    logic [7:0] width;  // counts low clocks rather than timing an edge, which noise would fray
    logic [12:0] since;
    logic signed [16:0] at_edge;
    logic signed [21:0] sum;
    logic signed [20:0] above_tip;
    logic [25:0] remainder;
    logic [12:0] quotient;  // u5.8 samples

    wire [25:0] divisor = {2'b0, height, 4'b0};

    always_ff @(posedge clk)
        if (reset) begin
            {low, timer, spacing, since, pulse.valid} <= '0;
        end else if (awake) begin
            pulse.valid <= 1'b0;
            if (since != '1) since <= since + 1'b1;
            else spacing <= '0;

            if (timer == 0) begin
                if (!low && box < slice && listen) begin
                    timer <= 8'd1;
                    width <= 8'd1;
                    at_edge <= box;
                    pulse.expected <= near;
                end
            end else begin
                timer <= timer + 1'b1;
                if (low && timer < PORCH) width <= width + 1'b1;
                sum <= (timer == TIP || timer == PORCH ? 22'sd0 : sum) + 22'(box);

                if (timer < TIP) begin
                    if (!low && timer >= 8) timer <= '0;  // a glitch
                end else if (timer == TIP) begin
                    if (since != '1) spacing <= since;
                    since <= 13'd1;
                end else if (timer == TIP + WINDOW) begin
                    pulse.tip <= sum[21:2];
                end else if (timer == DIVIDE - 2) begin
                    above_tip <= 21'($signed({at_edge, 3'b0})) -
                                 (width >= NORMAL ? 21'($signed(pulse.tip)) : 21'(expected_tip));
                end else if (timer == DIVIDE - 1) begin
                    // 30 x = 32 x - 2 x
                    remainder <= above_tip < 0 ? '0 : (26'(above_tip) << 5) - (26'(above_tip) << 1);
                end else if (timer >= DIVIDE && timer < DIVIDE + QUOTIENT_BITS) begin
                    quotient <= {quotient[11:0], remainder >= divisor};
                    remainder <= (remainder >= divisor ? remainder - divisor : remainder) << 1;
                end else if (timer == REPORT) begin
                    timer <= '0;
                    pulse.valid <= width >= EQUALISING;
                    pulse.normal <= width >= NORMAL && width < BROAD;
                    pulse.broad <= width >= BROAD;
                    pulse.age <= OLDEST - 16'(quotient);
                    pulse.porch <= sum[21:2];
                end
            end
            low <= box < slice;
        end
endmodule
