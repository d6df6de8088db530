// Splits interleaved chroma at 0.7 MHz: `low + high` is the input. `slope` is how fast the low
// band changes along the line.
`default_nettype none

module chroma_bands (
    input  wire                clk, step,
    input  video_pkg::sample_t chroma_0,
    output video_pkg::sample_t low_7,
    output video_pkg::sample_t high_7,  // saturated
    output video_pkg::sample_t slope_7
);
    logic [16*12-1:0] history;  // sign-extended; the newest is lowest

    function automatic logic signed [18:0] wide(input logic signed [15:0] value);
        wide = 19'(value);
    endfunction

    always_ff @(posedge clk)
        if (step) begin
            logic [16*12-1:0] past;
            logic signed [18:0] a, b, c, d, e, f, g, low;  // seven of a kind, newest first
            past = history;
            a = 19'(chroma_0);
            b = wide(past[16*1+:16]);
            c = wide(past[16*3+:16]);
            d = wide(past[16*5+:16]);
            e = wide(past[16*7+:16]);
            f = wide(past[16*9+:16]);
            g = wide(past[16*11+:16]);

            // Taps 1 4 7 8 7 4 1, over 32.
            low = (a + g - (c + e) + ((b + f) <<< 2) + ((c + e + d) <<< 3) + 19'sd16) >>> 5;
            low_7 <= 14'(low);
            high_7 <= decode_pkg::saturate(18'(d - low));
            slope_7 <= 14'((a - g + ((b - f) <<< 1) + c - e) >>> 4);
            history <= {past[16*11-1:0], 16'(chroma_0)};
        end
endmodule
