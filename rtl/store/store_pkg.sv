// How the two outputs read the frame store, and how its parts describe frames to each other.
package store_pkg;
    // An output asks for each line one line ahead, on every line, blank ones included. The same
    // strobe makes the line that it asked for last time readable.
    typedef struct packed {
        logic       valid;   // for one clock
        logic       is_525;
        logic [9:0] line;    // composite: from 1, through the frame. DVI: from 0, at the top row
    } fetch_t;

    // How DVI goes through a frame. With none of these, it shows every row in turn.
    typedef struct packed {
        logic fields;  // it asks for the even rows and then the odd, so none is doubled
        logic twice;   // at twice the rate, so that it loads two rows in the time of a line
        logic again;   // the frame on show stays
        logic chase;   // each field is the one that is arriving, if LEAD_ROWS of it have come
    } scan_t;
    localparam logic [8:0] LEAD_ROWS = 10;  // so that a source 2.5 % slow is not overtaken

    // The pixel at the `x` of two clocks ago. Rows with no picture come as black. `x` must go up
    // from 0 through every pixel, at any pace, and begin three clocks after the strobe or later.
    // Outside that run it may be anything from 704 up.
    typedef struct packed {
        logic        raw;    // holds for the line; never set for DVI
        logic [27:0] pixel;  // `pixel_t`
    } shown_t;

    // The same for the frame comb, which reads the last frame of an input.
    typedef struct packed {
        logic        present;  // holds for the line: there is such a frame, and the line is a row
        logic [27:0] pixel;    // `pixel_t`
    } previous_t;

    // SDRAM is 32 buffers of 1 MiB, each of rows of 192 words. A line is stored in one of three forms:
    //   NARROW  a byte for each luma and chroma sample, in one row.
    //   DEEP    the same, and two more bits for each. `line_mover` says where those lie.
    //   WIDE    16 bits for each, in two rows.
    localparam logic [1:0] NARROW = 0, DEEP = 1, WIDE = 2;
    localparam int PIXELS = 720;
    localparam int NARROW_WORDS = PIXELS / 4;
    localparam int POOL_BUFFERS = 28;        // the next two hold the sum of a still
    localparam logic [4:0] RAW_BUFFER = 30;  // for the wide lines of the field blanking

    // Rows 0 to 575 are the picture. The lines of the field blanking are numbered on from there.
    localparam logic [9:0] FIRST_RAW_ROW = 576;
    localparam logic [9:0] NO_ROW = 1023;

    // A stored line.
    typedef struct packed {
        logic [1:0]  form;
        logic [4:0]  buffer;
        logic [10:0] row;
    } place_t;

    // What a writer does with the line that is arriving.
    typedef struct packed {
        logic       store;
        logic       padded;    // its pixels are ignored, and an earlier line's stored again
        logic [1:0] form;
        logic       add;       // to the sum so far; unless wide, the line is that sum over four
        logic       twice;     // into the row below as well
        logic       halved;    // it begins with data, which its row gets as black,
        logic       shelved;   // and it also goes whole to `shelved_place`
        logic [4:0] buffer;
        logic [1:0] shelf;     // for a raw line: see `raw_place`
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

    // A row of a picture. This and the next two return a `place_t`, as plain bits, since Yosys takes
    // no struct from a function: {form, buffer, row}.
    function automatic logic [17:0] row_place(input logic deep, input logic [4:0] buffer,
                                              input logic [9:0] row);
        row_place = {deep ? DEEP : NARROW, buffer, 11'(row)};
    endfunction

    // Ten bits leave a buffer no room for raw lines, so each input has four shelves for them, which
    // its frames take in turn by their `number`. A reader has done with a frame's raw lines when the
    // writer is at most three frames on.
    function automatic logic [17:0] raw_place(input logic input_b, input logic [1:0] shelf,
                                              input logic [9:0] row);
        raw_place = {WIDE, RAW_BUFFER, 1'b0, 6'((row - FIRST_RAW_ROW) >> 1), input_b, shelf, 1'b0};
    endfunction

    // Line 23 of 625 is half data and half picture. It lies decoded behind its frame's raw lines.
    function automatic logic [17:0] shelved_place(input logic input_b, input logic [1:0] shelf);
        shelved_place = {NARROW, RAW_BUFFER, 1'b0, 6'd34, input_b, shelf, 1'b0};
    endfunction
endpackage
