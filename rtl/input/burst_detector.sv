// Measures the phase and size of each line's burst against the oscillator.
//
// The window is 48 samples about 6.7 us after the line's own 0H, where every system has its
// burst. It is a sum of sums of 15 samples, which null the product at twice either subcarrier.
// A CORDIC then turns the vector into an angle, one step a clock.
//
// A burst is a tone that stops, so the same is done in the sync pulse, and gives `residue`.
// SECAM's carrier goes on to the picture, so a last window follows the burst's, 43 clocks later.
`default_nettype none

module burst_detector (
    input  wire                clk, reset,
    input  wire         [7:0]  timer,     // the separator's
    input  input_pkg::pulse_t  pulse,
    input  video_pkg::sample_t video,
    input  wire         [15:0] phase,     // u0.16 turns, of the sample that comes next
    output logic               valid,     // one clock, for each line sync that was in its place
    output logic               lasts,     // one clock: half of it is left in the last window
    output logic        [15:0] angle,     // u0.16 turns by which it leads +U, at either of those
    output logic        [12:0] size,      // 0.41 of its peak-to-peak level
    output logic        [12:0] residue,   // as `size`
    output logic               at_place,  // these two for `burst_envelope`
    output logic signed [19:0] u_15
);
    localparam logic [7:0] IN_SYNC = 4, AT_BURST = 137;  // values of `timer`
    // Values of `clock`: the first product, the first sum of 15, and the first that is summed.
    localparam logic [6:0] FIRST = 4, FULL = FIRST + 15, OPENS = FULL + 5;
    localparam logic [6:0] FOLD = OPENS + 34, TURNS = 13, DONE = FOLD + TURNS + 1;
    localparam logic [6:0] LATER = 43;  // the last window
    // The oscillator moves five clocks after it is told, which must not fall within that window.
    localparam logic [6:0] TELL = FOLD + LATER - 5;
    localparam logic [6:0] PLACES_APART = 13;

    // atan(2^-n) in u0.16 turns
    function automatic logic [15:0] arc(input logic [3:0] n);
        case (n)
            4'd0: arc = 8192;
            4'd1: arc = 4836;
            4'd2: arc = 2555;
            4'd3: arc = 1297;
            4'd4: arc = 651;
            default: arc = (16'd20861 + (16'd1 << n)) >> n >> 1;
        endcase
    endfunction

    logic [6:0] clock;  // 0 when idle
    logic in_sync;
    logic [3:0] n;
    video_pkg::sample_t video_1;
    logic signed [15:0] u_part, v_part;
    logic [31:0] parts[16];
    logic signed [19:0] v_15;
    logic signed [25:0] u_sum, v_sum;
    logic signed [17:0] u, v;
    logic sound;
    wire signed [15:0] sin, cos;

    sine sine (.clk, .enable(clock != 0), .phase_0(phase), .sin_2(sin), .cos_2(cos));

    wire unused = ^{pulse.broad, pulse.age, pulse.tip, pulse.porch};

    always_ff @(posedge clk) begin
        if (clock != 0) begin
            valid <= clock == TELL && sound;
            lasts <= clock == DONE + LATER && u[17:2] > 16'(size);
            if (pulse.valid) sound <= pulse.normal && pulse.expected;

            if (clock == DONE + 1) begin
                if (in_sync) residue <= size;
            end else if (clock == DONE) begin
                size <= u[17:16] != 0 ? '1 : u[15:3];
            end else if (clock > FOLD + LATER ? clock < DONE + LATER
                                              : clock > FOLD && clock < DONE) begin
                angle <= v < 0 ? angle - arc(n) : angle + arc(n);
                u <= v < 0 ? u - (v >>> n) : u + (v >>> n);
                v <= v < 0 ? v + (u >>> n) : v - (u >>> n);
                n <= n + 1'b1;
            end else if (clock == FOLD || clock == FOLD + LATER) begin
                // Into the right half plane, where the CORDIC converges.
                u <= 18'(u_sum >>> 8) ^ {18{u_sum[25]}};
                v <= 18'(v_sum >>> 8) ^ {18{u_sum[25]}};
                angle <= {u_sum[25], 15'b0};
                n <= '0;
            end

            if (clock == OPENS - 1 || clock == OPENS + LATER - 1) begin
                {u_sum, v_sum} <= '0;
            end else begin
                u_sum <= u_sum + 26'(u_15);
                v_sum <= v_sum + 26'(v_15);
            end

            if (clock >= FIRST && clock < FOLD + LATER) begin : slide
                logic signed [15:0] old_u, old_v;
                {old_u, old_v} = clock >= FULL ? parts[4'(clock[3:0] + 1'b1)] : '0;
                u_15 <= u_15 + 20'(u_part) - 20'(old_u);
                v_15 <= v_15 + 20'(v_part) - 20'(old_v);
                parts[clock[3:0]] <= {u_part, v_part};
            end
            u_part <= 16'((30'(video_1) * 30'(sin)) >>> 12);
            v_part <= 16'((30'(video_1) * 30'(cos)) >>> 12);
            video_1 <= video;

            at_place <= 1'b0;
            for (int i = 0; i < 4; i++)
                if (clock == FULL - 1'b1 + 7'(i) * PLACES_APART) at_place <= !in_sync;
            clock <= clock == DONE + 1 + (in_sync ? '0 : LATER) ? '0 : clock + 1'b1;
        end
        // A wide pulse brings the timer to AT_BURST a second time.
        if (timer == AT_BURST || (timer == IN_SYNC && clock == 0)) begin
            clock <= 7'd1;
            in_sync <= timer == IN_SYNC;
            {u_15, v_15, sound} <= '0;
        end
        if (reset) {clock, valid, lasts, at_place} <= '0;
    end
endmodule
