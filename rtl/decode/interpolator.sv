// The signal between two samples, from the three on either side, to 1/256 of a sample.
// The error is under 0.3 % to 6 MHz of 27, and none for a steady level. Rounds, then saturates.
//
// `shift_0` takes `sample_0` as the newest of the six. `compute_0` asks for the value that lies
// `fraction_0` past the third oldest, with any sample of that same clock counted in.
`default_nettype none

module interpolator (
    input  wire                clk,
    input  wire                shift_0,
    input  video_pkg::sample_t sample_0,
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

    always_ff @(posedge clk) begin
        if (compute_2)
            value_3 <= decode_pkg::saturate(18'((far_2 + middle_2 + near_2 + 27'sd512) >>> 10));
        if (compute_1) begin
            far_2 <= weigh(a_1, older_1[35:24]) + weigh(f_1, newer_1[35:24]);
            middle_2 <= weigh(b_1, older_1[23:12]) + weigh(e_1, newer_1[23:12]);
            near_2 <= weigh(c_1, older_1[11:0]) + weigh(d_1, newer_1[11:0]);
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
        compute_2 <= compute_1;
        compute_1 <= compute_0;
    end
endmodule
