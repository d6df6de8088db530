// Decoded lines on their way to the frame store, and what the decoder's stages tell each other.
//
// Behind the retimer everything moves in steps, one for each pixel and at most one in two clocks.
// A suffix `_N` or a latency there counts steps. Chroma is interleaved as in BT.601: an even
// column has its own U, and the odd one after it has the V of that same place.
package decode_pkg;
    // Every line is announced, in order. Rows of the native raster then bring 720 picture pixels;
    // lines 6-22 and 319-335 (625) or 10-22 and 273-285 (525) bring 720 raw ones; others none.
    typedef struct packed {
        logic        line_start;   // one clock, ahead of the pixels; the next eight hold from here
        logic [9:0]  line;         // as in `raster_t`
        logic        field_2;
        logic        is_525;
        logic        progressive;
        logic        locked;
        logic        found;        // the line's own sync edge was seen
        logic        unseparated;  // luma is the whole composite signal, and chroma is wide-band
        logic        raw;
        logic        valid;        // a pixel, at most one in two clocks
        logic [27:0] pixel;        // `pixel_t`
    } stream_t;

    localparam int FILTER_LATENCY = 7;  // clocks, ahead of the retimer
    localparam int MARKS_LEAD = 8;      // clocks by which the retimer's `marked` leads its `sample`
    localparam int REPAIR_LEAD = 8;     // columns that the filters spoil ahead of a drop-out

    localparam int PIXELS = 720;
    localparam int MARGIN = 16;                    // pixels on either side, for the filters
    localparam int COLUMNS = PIXELS + 2 * MARGIN;  // steps that every line takes

    // What kind of line this is.
    typedef struct packed {
        logic [9:0] line;
        logic       field_2, is_525, progressive, locked, found;
        logic       torn;      // its length is far from the running one, as at a head switch
        logic       row, raw;  // it brings picture pixels, or raw ones
        logic       colour, v_negated;
    } label_t;

    // Where a line's columns lie among the samples, and on the subcarrier.
    typedef struct packed {
        logic [19:0] start;       // u12.8: the ring address of column 0
        logic [17:0] stretch;     // s-2.20: the line's length over the nominal one, less one
        logic [23:0] phase;       // u0.24 turns at column 0
        logic [23:0] phase_step;  // u0.24 turns a column
    } plan_t;

    localparam int DEMODULATOR_CARRIER_LATENCY = 3;
    localparam int DEMODULATOR_LATENCY = 11;
    localparam int COMB_LINES = 2;  // by which its middle line lags
    localparam int COMB_LATENCY = 1;
    localparam int BANDS_LATENCY = 7;
    localparam int WEIGHTS_LATENCY = 7;
    localparam int MIXER_LATENCY = BANDS_LATENCY + WEIGHTS_LATENCY + 2;
    localparam int CANCELLER_CARRIER_LATENCY = 7;
    localparam int CANCELLER_LATENCY = 9;
    localparam int SCALER_LATENCY = 3;

    // The same, summed from the retimer on.
    localparam int COMBED = DEMODULATOR_LATENCY + COMB_LATENCY;
    localparam int MIXED = COMBED + MIXER_LATENCY;
    localparam int REMODULATED = MIXED + CANCELLER_CARRIER_LATENCY;
    localparam int SEPARATED = MIXED + CANCELLER_LATENCY;
    localparam int SCALED = SEPARATED + SCALER_LATENCY;

    // What the line comb knows and the frame comb needs. It comes beside the stream, at every step
    // of every line. The last four members come so many steps ahead of their pixel.
    typedef struct packed {
        logic        step;         // for one clock
        logic        odd;          // the column of the stream's pixel
        logic [13:0] alternating;  // `sample_t`: the PAL phase error that was taken out of the luma
        logic [10:0] sin, cos;     // s2.9: the carrier
        logic [13:0] doubt;        // the colour that was hard to judge, summed over three places
    } clues_t;

    localparam int ALTERNATING_LEAD = SCALED - MIXED;
    localparam int CARRIER_LEAD = SCALED - REMODULATED;
    localparam int DOUBT_LEAD = SCALED - (COMBED + BANDS_LATENCY + 5);

    // log2(number / 16) as u4.3, for a number of 16 or more: the place of the leading one, then the
    // three bits behind it. That is within 0.2 octaves.
    // Written without `if`, which in a simulator would be a branch that follows the picture.
    function automatic logic [6:0] logarithm(input logic [19:0] number);
        logic [19:0] rest;
        logic [3:0] octaves, shift;
        rest = number;
        octaves = 0;
        for (int by = 8; by > 0; by /= 2) begin
            shift = 4'((rest >> (4 + by)) != 0) << $clog2(by);
            rest = rest >> shift;
            octaves = octaves | shift;
        end
        logarithm = {octaves, rest[3:1]};
    endfunction

    function automatic logic signed [13:0] saturate(input logic signed [17:0] value);
        saturate = value > 8191 ? 14'sh1fff : value < -8192 ? 14'sh2000 : value[13:0];
    endfunction
endpackage
