// The capture state machine of one input: plans each line, and publishes only whole frames.
//
// A frame is whole if every row of field 1 and then of field 2 came, in order, in lock, in one
// standard and with its pixels, and memory was never late. Anything else is dropped, and its buffer
// is used again. Lock outlasts a signal by some lines, so a frame whose last line had no sync of its
// own waits for the next line that has one, and is dropped if lock goes first.
//
// A field that is up to 31 lines short is made up with the two lines that the banks still hold,
// while the field blanking comes in. Those raw lines are lost, and the next frame starts late. If
// time runs out, up to two of the missing rows are skipped.
//
// With `still`, four whole frames in a row are summed, and only their mean is published.
`default_nettype none

module frame_sequencer (
    input  wire                 clk, reset,
    input  wire                 enable,
    input  wire                 keep_raw,     // store the lines of the field blanking
    input  wire                 still,
    input  wire                 unseparated,  // what the decoder must be giving
    input  wire                 doubling,     // a progressive field 1 fills both fields' rows
    input  wire                 every_field,  // with `doubling`: each counts as a field 1
    input  wire                 deep,         // memory has time for ten bits
    input  decode_pkg::stream_t stream,
    input  wire  [23:0]         now,          // clocks
    input  wire                 busy,         // memory is, with the line before
    output store_pkg::plan_t    plan,         // from the clock after `stream.line_start`
    output logic                overrun,      // for one clock: a line was lost

    output wire                 wants_buffer,
    input  wire                 granted,
    input  wire  [4:0]          buffer,
    output wire  [23:0]         holds,        // four times {valid, buffer}, in the order of use

    output logic [23:0]         began,        // when row 0 last came, in lock or not
    output registers_pkg::frame_t arriving,     // sound so far, and LEAD_ROWS into a field or more
    output registers_pkg::frame_t latest,       // its last row may still be on its way to memory
    output registers_pkg::frame_t announced,    // `latest`, a line later
    output logic                irq           // `announced` has changed
);
    localparam logic [1:0] LAST_PASS = 3;
    localparam logic [11:0] SHORTEST_LINE = 1600;  // clocks; less is a jump, not a fault of memory
    localparam logic [9:0] MOST_MISSING = 2 * 31, MOST_SKIPPED = 2 * 3;  // rows, of both fields
    localparam logic [9:0] LAST_PADDED_ROW = store_pkg::FIRST_RAW_ROW + 4 * (21 - 6);  // line 21's

    registers_pkg::frame_t writing, waiting;
    logic taking;           // a frame is under way, and sound so far
    logic delayed;          // the last frame was in the way of this one's start
    logic [9:0] expected;   // the picture row that must come next
    logic [1:0] pass;       // whole frames in the sum
    logic had_pixels, was_found, was_unseparated;
    logic [11:0] line_began;

    assign wants_buffer = enable && !writing.valid;
    assign holds = {announced[5:0], latest[5:0], waiting[5:0], writing[5:0]};

    always_ff @(posedge clk) begin
        {overrun, irq} <= '0;

        if (enable && stream.line_start) begin : next_line
            registers_pkg::frame_t frame, published, partial;
            store_pkg::plan_t next;
            logic [9:0] line, last_row, next_expected;
            logic [1:0] next_pass;
            logic sound, ends, finishes, waits, publishes, picture, summing, hurried, due, starts;

            // The line that has just ended.
            frame = writing;
            last_row = lines_pkg::rows(frame.is_525) - (every_field && frame.doubled ? 10'd2 : 10'd1);
            summing = frame.mean && pass != LAST_PASS;
            sound = taking && !busy && (had_pixels || !plan.store) && still == frame.mean &&
                    unseparated == was_unseparated;
            ends = sound && plan.row == last_row;
            finishes = ends && !summing;
            waits = finishes && !was_found;
            publishes = finishes ? was_found : waiting.valid && stream.locked && stream.found;
            published = finishes ? writing : waiting;
            published.number = latest.number + 1'b1;
            next_pass = ends && summing ? pass + 1'b1 : taking && (ends || !sound) ? 2'd0 : pass;
            if (!still || unseparated != was_unseparated) next_pass = '0;
            if (finishes) frame.valid = 1'b0;

            // The line that begins.
            line = stream.line;
            if (stream.progressive && line > lines_pkg::last_row_line(stream.is_525)) line = 10'd1;
            if (stream.progressive && stream.field_2 && !every_field)
                line += lines_pkg::field_offset(stream.is_525);
            next.row = store_pkg::row_of_line(line, stream.is_525);
            next.next_row = store_pkg::row_of_line(line + 1'b1, stream.is_525);
            sound = sound && !ends;

            hurried = next.row != store_pkg::NO_ROW && next.row >= LAST_PADDED_ROW;
            next.padded = sound && next.row >= store_pkg::FIRST_RAW_ROW &&
                          expected + (hurried ? MOST_SKIPPED : MOST_MISSING) > last_row;
            if (next.padded) begin
                if (next.row != store_pkg::NO_ROW) frame.has_raw = 1'b0;
                next.row = hurried ? {last_row[9:1], expected[0]} : expected;
            end
            picture = next.row < store_pkg::FIRST_RAW_ROW;
            next_expected = next.padded ? next.row : expected;

            due = delayed || line == lines_pkg::first_data_line(stream.is_525);
            starts = due && frame.valid && !next.padded;
            if (starts) begin
                if (sound) next_pass = '0;
                sound = 1'b1;
                next_expected = '0;
                frame.is_525 = stream.is_525;
                frame.mean = still;
                frame.deep = 1'b1;
                frame.has_raw = keep_raw && !still && !delayed;
            end
            if (picture) begin
                // Lock may come as late as the first row.
                sound = sound && next.row == next_expected && stream.locked &&
                        stream.is_525 == frame.is_525 && stream.unseparated == unseparated;
                if (!sound) next_pass = '0;
                next_expected = next.row == last_row - 1'b1 ? 10'd1 : next.row + 10'd2;
            end
            if (!stream.locked) frame.has_raw = 1'b0;
            if (!deep) frame.deep = 1'b0;
            if (next.row == 0) begin
                frame.began = now[23:8];
                frame.doubled = doubling && stream.progressive;
            end

            next.store = sound && next.row != store_pkg::NO_ROW &&
                         (picture ? !(frame.doubled && next.row[0]) : frame.has_raw);
            next.form = !picture || summing ? store_pkg::WIDE
                      : frame.deep ? store_pkg::DEEP : store_pkg::NARROW;
            next.add = picture && pass != 0;
            next.twice = picture && !summing && frame.doubled;
            next.halved = next.row == 0 && !stream.is_525 && !stream.progressive && !summing;
            next.shelved = next.row == 0 && !stream.is_525 && frame.has_raw && !frame.doubled;
            next.buffer = frame.buffer;
            next.shelf = published.number[1:0] + 2'(finishes || waiting.valid);  // its number to be
            next.recall = sound && pass != 0 && next.next_row < store_pkg::FIRST_RAW_ROW;

            partial = frame;
            partial.number = published.number;
            partial.valid = sound && picture && !frame.mean && next.row[9:1] >= store_pkg::LEAD_ROWS;

            // Every register is read above this point and written below, which simulates faster.
            overrun <= busy && plan.store && now[11:0] - line_began >= SHORTEST_LINE;
            irq <= latest.valid && (!announced.valid || latest.number != announced.number);
            announced <= latest;
            if (publishes) latest <= published;
            if (waits) waiting <= writing;
            else if (!stream.locked || stream.found) waiting.valid <= 1'b0;
            if (next.row == 0) began <= now;
            writing <= frame;
            arriving <= partial;
            plan <= next;
            {taking, expected, pass} <= {sound, next_expected, next_pass};
            {had_pixels, was_found, line_began} <= {next.padded, stream.found, now[11:0]};
            delayed <= due && !starts && (next.padded || finishes);
            was_unseparated <= unseparated;
        end

        if (stream.valid) had_pixels <= 1'b1;
        if (granted) {writing.valid, writing.buffer} <= {1'b1, buffer};
        if (reset || !enable) begin
            writing.valid <= 1'b0;
            waiting.valid <= 1'b0;
            arriving.valid <= 1'b0;
            latest.valid <= 1'b0;
            announced.valid <= 1'b0;
            plan <= '0;
            {taking, delayed, pass} <= '0;
            if (reset) latest.number <= '0;
        end
    end

    wire unused = ^{stream.raw, stream.pixel};
endmodule
