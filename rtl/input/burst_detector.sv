// Measures the phase and size of each line's burst against the oscillator.
//
// The window is 48 samples about 6.7 us after the line's own 0H, where every system has its
// burst. Its ends slope over 15 samples, which nulls the product at twice either subcarrier.
// A CORDIC then turns the vector into an angle, one step a clock.
`default_nettype none

module burst_detector (
    input  wire                clk, reset,
    input  wire         [7:0]  timer,     // the separator's
    input  input_pkg::pulse_t  pulse,
    input  video_pkg::sample_t video,
    input  wire         [15:0] phase,     // u0.16 turns, of the sample that comes next
    output logic               valid,     // one clock, for each line sync that was in its place
    output logic        [15:0] angle,     // u0.16 turns by which the burst leads +U
    output logic        [12:0] size       // 0.41 of its peak-to-peak level
);
    localparam logic [7:0] START = 142;
    localparam logic [6:0] FIRST = 2, SAMPLES = 48, RAMP = 15, TURNS = 13;
    localparam logic [6:0] FOLD = FIRST + SAMPLES + 2, DONE = FOLD + TURNS + 1;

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
    logic [3:0] weight, n;
    logic signed [17:0] weighted;
    logic signed [19:0] u_part, v_part;
    logic signed [24:0] u_sum, v_sum;
    logic signed [17:0] u, v;
    logic sound;
    wire signed [15:0] sin, cos;

    sine sine (.clk, .enable(clock != 0), .phase_0(phase), .sin_2(sin), .cos_2(cos));

    wire unused = ^{pulse.broad, pulse.age, pulse.tip, pulse.porch};

    always_ff @(posedge clk) begin
        if (clock != 0) begin
            valid <= clock == DONE && sound;
            if (pulse.valid) sound <= pulse.normal && pulse.expected;

            if (clock >= DONE) begin
                size <= u[17:16] != 0 ? '1 : u[15:3];
            end else if (clock > FOLD) begin
                angle <= v < 0 ? angle - arc(n) : angle + arc(n);
                u <= v < 0 ? u - (v >>> n) : u + (v >>> n);
                v <= v < 0 ? v + (u >>> n) : v - (u >>> n);
                n <= n + 1'b1;
            end else if (clock == FOLD) begin
                // Into the right half plane, where the CORDIC converges.
                u <= 18'(u_sum >>> 6) ^ {18{u_sum[24]}};
                v <= 18'(v_sum >>> 6) ^ {18{u_sum[24]}};
                angle <= {u_sum[24], 15'b0};
                n <= '0;
            end else begin
                u_sum <= u_sum + 25'(u_part);
                v_sum <= v_sum + 25'(v_part);
                u_part <= 20'((34'(weighted) * 34'(sin)) >>> 14);
                v_part <= 20'((34'(weighted) * 34'(cos)) >>> 14);
                weighted <= 18'(video) * 18'($signed({1'b0, weight}));
                weight <= weight + 4'(clock < FIRST + RAMP - 1) -
                          4'(clock >= FIRST + SAMPLES - RAMP && weight != 0);
            end
            clock <= clock == DONE + 1 ? '0 : clock + 1'b1;
        end else if (timer == START) begin
            clock <= 7'd1;
            {weight, weighted, u_part, v_part, u_sum, v_sum, sound} <= '0;
        end
        if (reset) {clock, valid} <= '0;
    end
endmodule
