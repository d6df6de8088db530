// Reads a line from the frame store, and turns it into luma, U and V at 27 MHz.
//
// Luma is doubled in rate by a half-band filter, flat within 0.15 dB to 5 MHz. U and V are 1.5 dB
// down at 1.3 MHz, and 20 dB from 3.6 MHz on. A raw line comes out as luma, sample for sample.
// The outputs are levels as in `sample_t`, output_pkg::SOURCE_LATENCY ahead, on whole clocks.
`default_nettype none

module encoder (
    input  wire                clk,
    input  wire                enable,
    input  wire [10:0]         h,
    input  wire [8:0]          first_pixel,               // clocks from 0H
    input  wire [11:0]         black,                     // level
    input  wire [15:0]         luma_gain, u_gain, v_gain, // u4.12 levels for 1/16 of a code
    output wire [9:0]          x,
    input  store_pkg::shown_t  shown,
    output logic signed [15:0] luma,
    output wire  signed [15:0] u, v
);
    localparam int LATENCY = 20;  // pixel k is on the outputs when `n` is 2k + LATENCY
    localparam int N_AT_ZERO = 1 + LATENCY + output_pkg::SOURCE_LATENCY - output_pkg::ORIGIN;
    localparam logic signed [14:0] BLACK_CODE = 16 * 16;

    logic [10:0] n;  // half pixels; those left of the picture wrap to beyond its right edge
    assign x = n[10:1];

    // The last pixels, newest first. The luma filter waits three of them for the chroma's.
    logic [13*16-1:0] lumas;
    logic [9*16-1:0]  chromas;

    function automatic logic signed [25:0] lumas_at(input int first, second);
        lumas_at = 26'($signed(lumas[16*first+:16])) + 26'($signed(lumas[16*second+:16]));
    endfunction

    function automatic logic signed [22:0] chroma_at(input int place);
        chroma_at = 23'($signed(chromas[16*place+:16]));
    endfunction

    logic signed [25:0] inner, outer;  // the luma filter's two halves, s18.8
    logic signed [15:0] u_next, v_next, u_end, v_end, u_slope, v_slope;
    logic signed [17:0] u_ramp, v_ramp;  // s16.2
    assign u = u_ramp[17:2];
    assign v = v_ramp[17:2];

    always_ff @(posedge clk) if (enable) begin : encode
        logic signed [13:0] y, c;
        logic signed [15:0] y_level, c_level, smooth;
        logic signed [25:0] p1, p3, p5, p7, p9;
        logic signed [22:0] c0, c1, c2;

        n <= h + 11'(N_AT_ZERO) - 11'(first_pixel);

        // Straight lines join the chroma samples, four clocks apart.
        if (n[1:0] == 3) begin
            {u_ramp, v_ramp} <= {u_end, 2'd2, v_end, 2'd2};
            {u_end, v_end} <= {u_next, v_next};
            u_slope <= u_next - u_end;
            v_slope <= v_next - v_end;
        end else begin
            u_ramp <= u_ramp + 18'(u_slope);
            v_ramp <= v_ramp + 18'(v_slope);
        end

        if (n[0]) begin
            // Half-way between two pixels: (161, -48, 22, -10, 3) / 256, outwards.
            {p1, p3, p5} = {lumas_at(7, 8), lumas_at(6, 9), lumas_at(5, 10)};
            {p7, p9} = {lumas_at(4, 11), lumas_at(3, 12)};
            inner <= ((p1 <<< 7) + (p1 <<< 5)) + (p1 + 128) - ((p3 <<< 5) + (p3 <<< 4));
            outer <= ((p5 <<< 4) + (p5 <<< 2)) + ((p5 - p7 + p9) <<< 1) + (p9 - (p7 <<< 3));
            luma <= lumas[16*8+:16];

            // Cb and Cr take turns through (-5, 16, 42, 16, -5) / 64.
            c0 = chroma_at(4);
            c1 = chroma_at(2) + chroma_at(6);
            c2 = chroma_at(0) + chroma_at(8);
            smooth = 16'((((c0 <<< 5) + (c0 <<< 3)) + ((c0 <<< 1) + 23'sd32) + (c1 <<< 4) -
                          ((c2 <<< 2) + c2)) >>> 6);
            if (x[0]) u_next <= shown.raw ? '0 : smooth;
            else v_next <= shown.raw ? '0 : smooth;
        end else begin
            luma <= shown.raw ? chromas[16*8+:16] : 16'((inner + outer) >>> 8);

            // `shown` has pixel x - 1, whose chroma is Cb if x is odd.
            if (x == 0 || x > 720) {y, c} = {shown.raw ? 14'd0 : 14'(BLACK_CODE), 14'd0};
            else {y, c} = shown.pixel;
            y_level = 16'((32'(15'(15'(y) - BLACK_CODE)) * $signed({16'd0, luma_gain}) +
                           $signed({8'd0, black, 12'h800})) >>> 12);
            c_level = 16'((32'(c) * $signed({16'd0, x[0] ? u_gain : v_gain}) + 2048) >>> 12);
            lumas <= {lumas[12*16-1:0], shown.raw ? 16'(y) : y_level};
            chromas <= {chromas[8*16-1:0], shown.raw ? 16'(c) : c_level};
        end
    end
endmodule
