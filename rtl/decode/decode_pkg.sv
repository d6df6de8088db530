// Decoded lines, on their way to the frame store.
package decode_pkg;
    // Every line is announced, in order. Rows of the native raster then bring 720 picture pixels;
    // lines 6-22 and 319-335 (625) or 10-22 and 273-285 (525) bring 720 raw ones; others none.
    typedef struct packed {
        logic        line_start;   // one clock, ahead of the pixels; the next six hold from here
        logic [9:0]  line;         // as in `raster_t`
        logic        field_2;
        logic        is_525;
        logic        progressive;
        logic        locked;
        logic        raw;
        logic        valid;        // a pixel, at most one in two clocks
        logic [27:0] pixel;        // `pixel_t`
    } stream_t;
endpackage
