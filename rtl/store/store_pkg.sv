// How the two outputs read the frame store.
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
endpackage
