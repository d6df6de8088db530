// What each line of a frame carries. Lines count from 1, as in `raster_t`.
package lines_pkg;
    // A line's content. Yosys does not find the members of an enum from within these functions.
    localparam logic [2:0] EMPTY = 0;        // the field sync
    localparam logic [2:0] DATA = 1;         // test signals, captions and teletext
    localparam logic [2:0] PICTURE = 2;
    localparam logic [2:0] FIRST_HALF = 3;   // picture up to the middle of the line
    localparam logic [2:0] SECOND_HALF = 4;  // picture from there on, after any signalling

    localparam logic [1:0] NO_PULSE = 0, LINE_SYNC = 1, EQUALISING = 2, BROAD = 3;

    function automatic logic in_range(input logic [9:0] line, first, last);
        in_range = line >= first && line <= last;
    endfunction

    // Field 2's data and rows lie this many lines after field 1's. It begins half-way through the
    // line of this number.
    function automatic logic [9:0] field_offset(input logic is_525);
        field_offset = is_525 ? 10'd263 : 10'd313;
    endfunction

    // In field 1, data runs from this line up to FIRST_ROW_LINE, and rows from that to the last.
    function automatic logic [9:0] first_data_line(input logic is_525);
        first_data_line = is_525 ? 10'd10 : 10'd6;
    endfunction

    localparam logic [9:0] FIRST_ROW_LINE = 23;

    function automatic logic [9:0] last_row_line(input logic is_525);
        last_row_line = is_525 ? 10'd262 : 10'd310;
    endfunction

    // Of the native raster, in both fields together.
    function automatic logic [9:0] rows(input logic is_525);
        rows = is_525 ? 10'd480 : 10'd576;
    endfunction

    // The line whose picture ends in its middle.
    function automatic logic [9:0] half_line(input logic is_525);
        half_line = is_525 ? 10'd263 : 10'd623;
    endfunction

    function automatic logic in_either_field(input logic is_525,
                                             input logic [9:0] line, first, last);
        in_either_field = in_range(line, first, last) ||
                          in_range(line, first + field_offset(is_525), last + field_offset(is_525));
    endfunction

    function automatic logic has_data(input logic is_525, input logic [9:0] line);
        has_data = in_either_field(is_525, line, first_data_line(is_525), FIRST_ROW_LINE - 1'b1);
    endfunction

    function automatic logic has_row(input logic is_525, input logic [9:0] line);
        has_row = in_either_field(is_525, line, FIRST_ROW_LINE, last_row_line(is_525));
    endfunction

    // The first half of a 625-line frame's first row is data too: the wide-screen signal. It is
    // taken to end at 41.8 us, just ahead of the picture.
    localparam int DATA_PIXELS = 432, DATA_CLOCKS = 264 + 2 * DATA_PIXELS;

    function automatic logic begins_with_data(input logic is_525, input logic [9:0] line);
        begins_with_data = has_data(is_525, line) || !is_525 && line == FIRST_ROW_LINE;
    endfunction

    // A 525-line frame that runs long has picture up to its end.
    function automatic logic [2:0] content(input logic is_525, input logic [9:0] line);
        if (has_data(is_525, line)) content = DATA;
        else if (line == half_line(is_525)) content = FIRST_HALF;
        else if (!is_525 && line == FIRST_ROW_LINE) content = SECOND_HALF;
        else content = has_row(is_525, line) || is_525 && line > 525 ? PICTURE : EMPTY;
    endfunction

    // The first line of field 2's sync on which no picture or burst is left.
    function automatic logic [9:0] second_field(input logic is_525);
        second_field = is_525 ? 10'd264 : 10'd313;
    endfunction

    // {the pulse at 0H, the pulse in the middle of the line}. A progressive scan has the sync of
    // field 1 after every `last_line` whole lines.
    function automatic logic [3:0] pulses(input logic is_525, progressive,
                                          input logic [9:0] line, last_line);
        pulses = {LINE_SYNC, NO_PULSE};
        if (is_525) begin
            if (line <= 9) pulses = in_range(line, 4, 6) ? {2{BROAD}} : {2{EQUALISING}};
            else if (!progressive)
                case (line)
                    263:                pulses = {LINE_SYNC, EQUALISING};
                    264, 265, 270, 271: pulses = {2{EQUALISING}};
                    266:                pulses = {EQUALISING, BROAD};
                    267, 268:           pulses = {2{BROAD}};
                    269:                pulses = {BROAD, EQUALISING};
                    272:                pulses = {EQUALISING, NO_PULSE};
                    default: ;
                endcase
        end else begin
            if (line <= 2) pulses = {2{BROAD}};
            else if (line == 3) pulses = {BROAD, EQUALISING};
            else if (line <= 5 || line + 10'd1 >= last_line) pulses = {2{EQUALISING}};
            else if (!progressive)
                case (line)
                    311, 312, 316, 317: pulses = {2{EQUALISING}};
                    313:                pulses = {EQUALISING, BROAD};
                    314, 315:           pulses = {2{BROAD}};
                    318:                pulses = {EQUALISING, NO_PULSE};
                    623:                pulses = {LINE_SYNC, EQUALISING};
                    default: ;
                endcase
        end
    endfunction

    // Whether an interlaced PAL line with ordinary sync has a burst. The blanking moves from
    // field to field, so that each field's first and last burst is at +135 degrees.
    function automatic logic pal_burst(input logic is_525, v_negated, input logic [9:0] line);
        if (is_525 ? line == 11 || line == 262 || line == 273 || line == 525
                   : line == 6 || line == 310 || line == 319 || line == 622)
            pal_burst = !v_negated;
        else pal_burst = is_525 ? line != 10 && line != 263 : line != 623;
    endfunction
endpackage
