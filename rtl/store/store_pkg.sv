// How the two outputs read the frame store, and how its parts describe frames to each other.
package store_pkg;
    // An output asks for each line one line ahead, on every line, blank ones included. The same
    // strobe makes the line that it asked for last time readable.
    typedef struct packed {
        logic       valid;   // for one clock
        logic       is_525;
        logic [9:0] line;    // composite: from 1, through the frame. DVI: from 0, at the top row
    } fetch_t;

    // The pixel at the `x` of two clocks ago. Rows with no picture come as black.
    typedef struct packed {
        logic        raw;    // holds for the line; never set for DVI
        logic [27:0] pixel;  // `pixel_t`
    } shown_t;

    // SDRAM is 32 buffers of 1 MiB, each of rows of 192 words. A narrow line has a byte for each
    // luma and chroma sample and takes one row; a wide one has 16 bits for each and takes two.
    // Rows 0 to 575 are the picture, and the wide lines of the field blanking follow.
    localparam int PIXELS = 720;
    localparam int POOL_BUFFERS = 29;        // the next two hold the sum of a still
    localparam logic [9:0] FIRST_RAW_ROW = 576;
    localparam logic [9:0] NO_ROW = 1023;

    // What a writer does with the line that is arriving.
    typedef struct packed {
        logic       store;
        logic       padded;    // its pixels are ignored, and an earlier line's stored again
        logic       wide;
        logic       add;       // to the sum so far; a narrow line is then that sum over four
        logic       twice;     // into the row below as well
        logic [4:0] buffer;
        logic [9:0] row;       // a wide line of the picture belongs to the sum, not the buffer
        logic       recall;    // the next line will need its sum so far,
        logic [9:0] next_row;  // which is this row's
    } plan_t;

    // Where a reader takes a field from.
    localparam logic [1:0] FROM_NOWHERE = 0, FROM_FIXED = 1, FROM_A = 2;  // and 3 is from B

    // The row that holds a line of the frame, or NO_ROW.
    function automatic logic [9:0] row_of_line(input logic [9:0] line, input logic is_525);
        logic second;
        logic [8:0] in_field;
        second = line > lines_pkg::field_offset(is_525);
        in_field = 9'(second ? line - lines_pkg::field_offset(is_525) : line);
        if (lines_pkg::has_row(is_525, line))
            row_of_line = {in_field - 9'(lines_pkg::FIRST_ROW_LINE), second};
        else if (lines_pkg::has_data(is_525, line))
            row_of_line = FIRST_RAW_ROW +
                          {3'd0, in_field[4:0] - 5'(lines_pkg::first_data_line(0)), second, 1'b0};
        else
            row_of_line = NO_ROW;
    endfunction

    // The place of a row, in bursts of 64 words.
    function automatic logic [15:0] row_address(input logic [4:0] buffer, input logic [10:0] row);
        row_address = {buffer, 11'd0} + {4'd0, row, 1'b0} + {5'd0, row};
    endfunction
endpackage
