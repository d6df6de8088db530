// What an input tells the blocks behind it, besides the types of `video_pkg`.
package input_pkg;
    localparam int CODE_LATENCY = 10;   // clocks from the connector to `code`, for any converter
    localparam int VIDEO_LATENCY = 14;  // clocks from the connector to `video`

    // A line's own 0H, where `raster_t` has the flywheel's smoothed one. It is told once for each
    // line, in order; a line whose edge is missing gets the flywheel's.
    typedef struct packed {
        logic        valid;  // for one clock
        logic [9:0]  line;   // as in `raster_t`
        logic [17:0] age;    // u10.8 clocks since that 0H was at the connector
    } zero_h_t;
endpackage
