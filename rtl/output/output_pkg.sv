// What the parts of `video_output` share: their place in time, and the settings in force.
//
// All of them work from one count, `h`. The sample that leaves `video_output` during a clock lies
// h + fraction - ORIGIN clocks after 0H, so a part whose result takes N more clocks to get there
// works N clocks ahead.
package output_pkg;
    localparam int ORIGIN = 16;        // room for the first half of the sync's edge
    localparam int RETIMED = 644;      // from this `h` on, the line's length is final
    localparam int SHIFT_LATENCY = 5;  // through `subsample_shift`
    localparam int MIX_LATENCY = 3;    // from luma and chroma to the output
    localparam int SINE_LATENCY = 2;   // through `sine`
    localparam int PHASE_LATENCY = 1 + SINE_LATENCY + MIX_LATENCY;  // from the subcarrier's phase
    localparam int SOURCE_LATENCY = SHIFT_LATENCY + MIX_LATENCY;    // from encoder and test lines
    localparam int DIRECT_LATENCY = 8;                              // from `video_a` and `video_b`

    typedef enum logic [1:0] {CRYSTAL, INPUT_A, INPUT_B} timing_t;
    typedef enum logic [1:0] {VBI_PASS, VBI_BLANK, VBI_INSERT} vbi_t;
    typedef enum logic [1:0] {SYNC, BURST, PICTURE, HALF_LINE_SYNC} part_t;

    // The registers, as they stood when the field began. The register map describes each.
    typedef struct packed {
        logic [31:0] step;
        logic [15:0] burst_phase, h_phase;
        logic [15:0] luma_gain, u_gain, v_gain;
        logic [11:0] sync, burst, black, floor;
        logic [7:0]  burst_start, burst_end;
        logic [8:0]  first_pixel;
        logic [9:0]  last_line;
        logic [1:0]  timing, vbi;
        logic        direct, field_1_b, field_2_b, is_525, progressive, pal, colour, tied, porch;
    } settings_t;

    // Where the generator is.
    typedef struct packed {
        logic        last;       // the last clock of a line
        logic        second;     // field 2, in whole lines
        logic [9:0]  line;
        logic [10:0] h;
        logic [7:0]  fraction;   // u0.8; holds for the line
        logic [18:0] length;     // u11.8 clocks; until RETIMED, that of the line before
    } scan_t;
endpackage
