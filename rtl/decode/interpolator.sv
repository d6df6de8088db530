// The signal between two samples, from the three on either side, to 1/256 of a sample.
// The error is under 0.3 % to 6 MHz of 27, and none for a steady level. Rounds, then saturates.
//
// `shift_0` takes `sample_0` as the newest of the six. `compute_0` asks for the value that lies
// `fraction_0` past the third oldest, with any sample of that same clock counted in.
//
// With `twin`, values must be asked for two clocks apart or more, and each is followed after one
// clock by that of a second signal at the same instant.
`default_nettype none

module interpolator (
    input  wire                clk,
    input  wire                shift_0,
    input  video_pkg::sample_t sample_0,
    input  wire                twin,
    input  video_pkg::sample_t twin_sample_0,
    input  wire                compute_0,
    input  wire          [7:0] fraction_0,  // u0.8
    output video_pkg::sample_t value_3      // holds until the next one
);
    // With q = f (1 - f) and s = 2 f - 1, a tap is the straight line's plus q (even + odd s).
    // The constants are the least-squares fit over 0 to 6 MHz, in 1/1024. Each part is rounded by
    // itself, so that the six taps always sum to exactly one.
    function automatic int rounded(input int value, input int bits);
        rounded = value < 0 ? -((-value + (1 << (bits - 1))) >> bits)
                            : (value + (1 << (bits - 1))) >> bits;
    endfunction

    function automatic logic [35:0] older_taps(input int index);
        int f, q, qs, far, middle;
        f = 2 * index + 1;  // in 1/512: the middle of the step, so that ~index gives 1 - f
        q = f * (512 - f);
        qs = rounded(q * (f - 256), 8);
        far = rounded(84 * q, 18);
        middle = rounded(-486 * q, 18);
        older_taps = {12'(far + rounded(-16 * qs, 18)), 12'(middle + rounded(158 * qs, 18)),
                      12'(1024 - 2 * f - far - middle + rounded(-396 * qs, 18))};
    endfunction

    logic [35:0] kernel[256];
    initial for (int i = 0; i < 256; i++) kernel[i] = older_taps(i);

    function automatic logic signed [26:0] weigh(input logic signed [13:0] sample,
                                                 input logic signed [11:0] tap);
        weigh = sample * tap;
    endfunction

    video_pkg::sample_t a_1, b_1, c_1, d_1, e_1, f_1;  // oldest first
    logic [35:0] older_1, newer_1;
    logic signed [26:0] far_2, middle_2, near_2;
    logic compute_1, compute_2;

    // The twin's samples run a clock late, and meet the taps that its partner has left.
    logic [6*14-1:0] twins_2;  // the oldest is highest
    video_pkg::sample_t twin_sample_1;
    logic shift_1, compute_twin;

    always_ff @(posedge clk) begin
        if (compute_2)
            value_3 <= decode_pkg::saturate(18'((far_2 + middle_2 + near_2 + 27'sd512) >>> 10));
        compute_2 <= compute_1 || twin && compute_twin;
        if (compute_1 || twin && compute_twin) begin
            logic signed [13:0] a, b, c, d, e, f;
            if (twin && compute_twin) begin
                a = twins_2[14*5+:14];
                b = twins_2[14*4+:14];
                c = twins_2[14*3+:14];
                d = twins_2[14*2+:14];
                e = twins_2[14*1+:14];
                f = twins_2[14*0+:14];
            end else begin
                a = a_1;
                b = b_1;
                c = c_1;
                d = d_1;
                e = e_1;
                f = f_1;
            end
            far_2 <= weigh(a, older_1[35:24]) + weigh(f, newer_1[35:24]);
            middle_2 <= weigh(b, older_1[23:12]) + weigh(e, newer_1[23:12]);
            near_2 <= weigh(c, older_1[11:0]) + weigh(d, newer_1[11:0]);
        end
        if (twin) begin
            if (shift_1) twins_2 <= {twins_2[14*5-1:0], twin_sample_1};
            twin_sample_1 <= twin_sample_0;
            shift_1 <= shift_0;
            compute_twin <= compute_1;
        end
        if (compute_0) begin
            older_1 <= kernel[fraction_0];
            newer_1 <= kernel[~fraction_0];
        end
        if (shift_0) begin
            a_1 <= b_1;
            b_1 <= c_1;
            c_1 <= d_1;
            d_1 <= e_1;
            e_1 <= f_1;
            f_1 <= sample_0;
        end
        compute_1 <= compute_0;
    end
endmodule
