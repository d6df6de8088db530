// The brightest luma of each field, for the AGC's white limit. It looks at means over about 2 us,
// takes each picture line's greatest, and smooths that down the picture, so that neither noise,
// a small highlight nor anything in the field blanking counts.
`default_nettype none

module white_meter (
    input  wire               clk, reset,
    input  wire               sample,     // every eighth clock, and not with `line_start`
    input  wire signed [16:0] box,
    input  input_pkg::level_t blanking,
    input  wire               line_start,
    input  wire               picture,    // this line counts
    input  wire               field_end,  // with `line_start`
    output logic [15:0]       white       // above blanking, in halves of `box`: 15 to a code
);
    logic signed [17:0] luma;
    logic [15:0] line_peak, smoothed, field_peak;
    logic counted;

    always_ff @(posedge clk) begin
        if (!line_start) begin
            if (sample && picture) begin
                if (luma > $signed({1'b0, line_peak, 1'b0})) line_peak <= luma[16:1];
                luma <= luma - (luma >>> 2) + 18'((20'(box) - (blanking >>> 3)) >>> 2);
            end
        end else begin
            if (field_end) white <= field_peak;
            field_peak <= field_end ? '0 : smoothed > field_peak ? smoothed : field_peak;
            if (counted || field_end)
                smoothed <= field_end ? '0 : smoothed - (smoothed >> 3) + (line_peak >> 3);
            {luma, line_peak} <= '0;
            counted <= picture;
        end
        if (reset) {white, smoothed, field_peak, counted} <= '0;
    end
endmodule
