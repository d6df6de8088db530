// What the video blocks pass to each other.
//
// Timing is always told in connector time: a `raster_t` or `carrier_t` describes the signal that
// is at the socket during this very clock. Samples are late or early by their block's latency.
package video_pkg;
    // Composite video about blanking. 4096 is 700 mV, so the range is 1.4 V either way.
    typedef logic signed [13:0] sample_t;

    // A converter's code: 2048 to the volt.
    typedef logic signed [11:0] code_t;

    // Where the scan is. It keeps counting with no signal.
    typedef struct packed {
        logic        locked;       // the counts follow a real signal
        logic        is_525;
        logic        progressive;  // `line` counts within the field, and `field_2` alternates
        logic        field_2;      // from half-way through line 313 or 263
        logic [9:0]  line;         // from 1, through the frame; changes with `line_start`
        logic        line_start;   // the first clock at or after 0H
        logic [10:0] h;            // clocks since `line_start`
        logic [7:0]  fraction;     // u0.8: the time since 0H is h + fraction; holds for the line
        logic [18:0] period;       // u11.8 clocks: the running length of a line
    } raster_t;

    // The colour subcarrier: chroma = U sin(phase) + V cos(phase), with V negated on the lines
    // where the PAL switch says so.
    typedef struct packed {
        logic        present;      // the signal has a burst
        logic        v_negated;    // changes within the line's sync pulse
        logic [15:0] phase;        // u0.16 turns
        logic [31:0] step;         // u0.32 turns a clock
    } carrier_t;

    // One pixel of a native line: 720 of them, from the BT.601 place.
    //   picture  luma is Y; chroma is Cb - 128 at even x and Cr - 128 at odd x, both sited on the
    //            even pixel. s10.4 BT.601 codes, not clipped to the legal range.
    //   raw      a line of the field blanking, as two `sample_t` at 27 MHz: luma, then chroma.
    typedef struct packed {
        logic signed [13:0] luma;
        logic signed [13:0] chroma;
    } pixel_t;
endpackage
