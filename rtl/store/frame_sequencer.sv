// The capture state machine of one input: plans each line, and publishes only whole frames.
//
// A frame is whole if every row of field 1 and then of field 2 came, in order, in lock, in one
// standard and with its pixels, and memory was never late. Anything else is dropped, and its buffer
// is used again. Lock outlasts a signal by some lines, so a frame whose last line had no sync of its
// own waits for the next line that has one, and is dropped if lock goes first.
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
    output store_pkg::frame_t   latest,       // its last row may still be on its way to memory
    output store_pkg::frame_t   announced,    // `latest`, a line later
    output logic                irq           // `announced` has changed
);
    localparam logic [1:0] LAST_PASS = 3;
    localparam logic [11:0] SHORTEST_LINE = 1600;  // clocks; less is a jump, not a fault of memory

    store_pkg::frame_t writing, waiting;
    logic taking;           // a frame is under way, and sound so far
    logic [9:0] expected;   // the picture row that must come next
    logic [1:0] pass;       // whole frames in the sum
    logic had_pixels, was_found;
    logic [11:0] line_began;

    assign wants_buffer = enable && !writing.valid;
    assign holds = {announced[5:0], latest[5:0], waiting[5:0], writing[5:0]};

    always_ff @(posedge clk) begin
        {overrun, irq} <= '0;
        if (stream.valid) had_pixels <= 1'b1;

        if (reset || !enable) begin
            {writing.valid, waiting.valid, latest.valid, announced.valid} <= '0;
            {taking, pass, plan.store, plan.recall} <= '0;
        end else if (stream.line_start) begin : next_line
            logic [9:0] line, row, next_row, last_row;
            logic picture, sound, ends, summing, finishes, skipped, padding;

            line = stream.line;
            if (stream.progressive && stream.field_2) line += stream.is_525 ? 10'd263 : 10'd313;
            row = store_pkg::row_of_line(line, stream.is_525);
            next_row = store_pkg::row_of_line(line + 1'b1, stream.is_525);
            last_row = writing.is_525 ? 10'd479 : 10'd575;
            // A short progressive field is made up from the lines that the banks still hold.
            padding = stream.progressive && taking && row == store_pkg::NO_ROW &&
                      plan.row < last_row - 1'b1;
            if (padding) row = expected;
            picture = row < store_pkg::FIRST_RAW_ROW;
            summing = writing.mean && pass != LAST_PASS;

            // The line that has just ended.
            sound = taking && !busy && (had_pixels || !plan.store) && still == writing.mean;
            ends = sound && plan.row == last_row;
            finishes = ends && !summing;
            overrun <= busy && plan.store && now[11:0] - line_began >= SHORTEST_LINE;
            if (ends) pass <= summing ? pass + 1'b1 : 2'd0;
            else if (!sound && (taking || picture)) pass <= '0;

            if (finishes) writing.valid <= 1'b0;
            if (finishes && !was_found) waiting <= writing;
            else if (!stream.locked || stream.found) waiting.valid <= 1'b0;
            if (finishes ? was_found : waiting.valid && stream.locked && stream.found) begin
                latest <= finishes ? writing : waiting;
                latest.number <= latest.number + 1'b1;
            end
            announced <= latest;
            irq <= latest.valid && (!announced.valid || latest.number != announced.number);

            // The line that begins. Lock may come as late as the first row.
            if (line == store_pkg::first_line(stream.is_525) && writing.valid && !finishes) begin
                sound = 1'b1;
                if (taking || !still) pass <= '0;
                expected <= '0;
                writing.is_525 <= stream.is_525;
                writing.mean <= still;
                writing.has_raw <= keep_raw && !still && stream.locked;
                plan.store <= keep_raw && !still && stream.locked;
            end else begin
                if (ends) sound = 1'b0;
                if (picture && (row != expected || !stream.locked ||
                                stream.is_525 != writing.is_525 ||
                                stream.unseparated != unseparated)) begin
                    sound = 1'b0;
                    pass <= '0;
                end
                if (picture) expected <= row == last_row - 1'b1 ? 10'd1 : row + 10'd2;
                if (!stream.locked) writing.has_raw <= 1'b0;
                skipped = picture ? writing.doubled && row[0] : !writing.has_raw;
                plan.store <= sound && row != store_pkg::NO_ROW && !skipped;
            end
            if (row == 0) begin
                began <= now;
                writing.began <= now[23:8];
                writing.doubled <= doubling && stream.progressive;
            end

            taking <= sound;
            plan.row <= row;
            plan.buffer <= writing.buffer;
            plan.wide <= !picture || summing;
            plan.add <= picture && pass != 0;
            plan.twice <= picture && !summing &&
                          (row == 0 ? doubling && stream.progressive : writing.doubled);
            plan.recall <= sound && pass != 0 && next_row < store_pkg::FIRST_RAW_ROW;
            plan.next_row <= next_row;
            {had_pixels, was_found, line_began} <= {padding, stream.found, now[11:0]};
        end

        if (granted) {writing.valid, writing.buffer} <= {1'b1, buffer};
        if (reset) {writing.valid, writing.number, latest.number} <= '0;
    end

    wire unused = ^{stream.raw, stream.pixel};
endmodule
