// What the parts of the picture engine pass to each other.
package engine_pkg;
    localparam logic [1:0] SCALE = 2'd0, ANAGLYPH = 2'd1;  // the rest: side by side

    // A job starts only on this word, so that no stray write can paint over stored pictures.
    localparam logic [15:0] START_KEY = 16'h60e5;

    // How one row becomes another.
    typedef struct packed {
        logic        shrink;        // the target's pixels are wider apart than the source's
        logic [16:0] step;          // u1.16, at most 1: the finer pitch over the coarser
        logic        source_grey, target_grey;
        logic [9:0]  source_width, target_width;
        logic [9:0]  first_column, end_column;  // the target is black outside these
    } scaling_t;

    // Where a scaler begins, some way ahead of the target's first sample.
    typedef struct packed {
        logic [7:0]  source, target;  // signed sample numbers
        logic [15:0] phase;           // u0.16 of the coarser pitch
    } origin_t;

    // One byte for the target row.
    typedef struct packed {
        logic        valid;
        logic [10:0] address;
        logic [7:0]  value;
    } put_t;
endpackage
