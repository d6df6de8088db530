// Counts the output's clocks and lines, by the crystal or in step with an input.
//
// Once a line it compares itself with `source`, and sets the line's length so that the next 0H
// reaches the connector `offset` clocks after the source's. No line differs from the source's by
// more than SLEW, so a monitor keeps its hold while a new source is pulled in, which takes up to
// 50 lines. The line number is simply taken over. A source that is unlocked or has another scan
// is ignored, and the count runs on from where it is.
`default_nettype none

module output_timebase (
    input  wire                clk, reset,
    input  wire                is_525, progressive,
    input  wire [9:0]          last_line,
    input  wire                follow,
    input  wire                tied,       // running free, bring 0H back onto a clock
    input  video_pkg::raster_t source,
    input  wire signed [16:0]  offset,     // s9.8 clocks
    output output_pkg::scan_t  scan,
    output logic               field_ends, // with `scan.last`, before each field's sync
    output logic               following,  // the source is fit to follow
    output logic               aligned     // and has been pulled in
);
    localparam int COMPARE = output_pkg::RETIMED - 4;
    localparam int COMPARE_AT_CONNECTOR = COMPARE - output_pkg::ORIGIN - dac_pkg::LATENCY;
    localparam logic signed [20:0] SLEW = 24 * 256, NEAR = 256 * 256;
    localparam logic [10:0] SHORTEST = 1620, LONGEST = 1830;

    logic        last, second, was_525;
    logic [9:0]  line, next_line;
    logic [10:0] h, last_h;
    logic [7:0]  fraction, next_fraction;
    logic [18:0] length, period;
    logic signed [20:0] late;  // s13.8 clocks by which the output is behind its place
    assign scan.last = last;
    assign scan.second = second;
    assign scan.line = line;
    assign scan.h = h;
    assign scan.fraction = fraction;
    assign scan.length = length;

    function automatic logic [9:0] after(input logic [9:0] number, highest);
        after = number >= highest ? 10'd1 : number + 10'd1;
    endfunction

    wire fit = follow && source.locked && source.is_525 == is_525 &&
               source.progressive == progressive;

    always_ff @(posedge clk) begin
        h <= h + 1'b1;
        last <= 0;

        if (h == 11'(COMPARE)) begin
            period <= source.period;
            late <= {2'b0, source.h, source.fraction} -
                    {13'(COMPARE_AT_CONNECTOR), fraction} - 21'(offset);
            following <= 0;
            next_line <= after(line, last_line);
            if (fit && source.period[18:8] >= SHORTEST && source.period[18:8] <= LONGEST) begin
                following <= 1;
                next_line <= after(source.line, last_line);
                if (progressive && source.line == 100) second <= source.field_2;
            end
        end else if (h == 11'(COMPARE + 1)) begin
            aligned <= following && late > -NEAR && late < NEAR;
            if (following) length <= period - 19'(late > SLEW ? SLEW : late < -SLEW ? -SLEW : late);
            else length <= {is_525 ? 11'd1716 : 11'd1728, tied ? fraction : 8'd0};
        end else if (h == 11'(COMPARE + 2)) begin
            // The next line's first clock is the first at or after length - fraction.
            last_h <= length[18:8] - 11'(length[7:0] <= fraction);
            next_fraction <= fraction - length[7:0];
        end else if (h == last_h - 1'b1) begin
            last <= 1;
            field_ends <= next_line <= line || !progressive &&
                          line < lines_pkg::second_field(is_525) &&
                          next_line >= lines_pkg::second_field(is_525);
        end else if (h == 0) begin
            // A new scan that begins with field 2 has another number for this line.
            if (is_525 != was_525 && line != 1) line <= lines_pkg::second_field(is_525);
        end else if (last) begin
            was_525 <= is_525;
            {h, fraction, line} <= {11'd0, next_fraction, next_line};
            field_ends <= 0;
            if (!progressive) second <= next_line >= lines_pkg::second_field(is_525);
            else if (field_ends) second <= !second;
        end

        if (reset) begin
            {h, fraction, last, second, field_ends, following, aligned} <= '0;
            {line, next_line} <= {10'd1, 10'd2};
            was_525 <= is_525;
            last_h <= 1727;
            length <= {11'd1728, 8'd0};
        end
    end

    wire unused = source.line_start;
endmodule
