// What an input tells the blocks behind it, besides the types of `video_pkg`.
package input_pkg;
    localparam int CODE_LATENCY = 10;   // clocks from the connector to `code`, for any converter
    localparam int VIDEO_LATENCY = 14;  // clocks from the connector to `video`

    // A line's own 0H, where `raster_t` has the flywheel's smoothed one. It is told once for each
    // line, in order; a line whose edge is missing gets the flywheel's.
    typedef struct packed {
        logic        valid;  // for one clock
        logic        found;  // the line had a sync of its own
        logic        torn;   // the scan has just jumped out of a steady run, as at a cut
        logic [9:0]  line;   // as in `raster_t`
        logic [17:0] age;    // u10.8 clocks since that 0H was at the connector
    } zero_h_t;

    // ---- Within rtl/input ----

    // Sync is sliced on the sum of this many codes: 1.1 us, with nulls at 3.6 and 4.5 MHz.
    localparam int BOX = 30;
    // Clocks from 0H at the connector until that sum crosses the middle of the sync pulse.
    localparam int SLICE_LATENCY = CODE_LATENCY + 2 + BOX / 2;

    // A level ahead of the gain, in eighths of that sum: 240 to a code.
    typedef logic signed [19:0] level_t;

    // A sync pulse, told some 8.5 us after its 0H, or up to 6 us later if it is wide. One that is
    // neither normal nor broad is an equalising pulse.
    typedef struct packed {
        logic        valid;     // for one clock; the rest holds
        logic        normal;
        logic        broad;
        logic        expected;  // it began within 1.7 us of the flywheel's 0H
        logic [16:0] age;       // u9.8 clocks since its 0H was at the connector
        logic [19:0] tip;       // level_t
        logic [19:0] porch;     // level_t; means nothing in a broad pulse
    } pulse_t;
endpackage
