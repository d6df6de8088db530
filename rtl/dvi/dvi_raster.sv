// The timing of every mode, and the requests to the frame store that go with it.
//
// It runs free on the crystal, so no input can disturb the monitor. A new mode begins with a
// vertical sync, so that every frame is a whole one of its mode.
//
// In `low_lag` alone, the back porch lasts until the store has the first rows of the input's next
// field: from two lines up to three eighths of a field longer than it should. So it falls into
// step within three fields, and the syncs go on if the input stops.
`default_nettype none

module dvi_raster #(
    parameter int STORE = 2,  // clocks from `x` to its pixel
    parameter int STEPS = 6   // and steps from there to its colour
) (
    input  wire                      clk, reset,
    input  registers_pkg::dvi_mode_t wanted,
    output registers_pkg::dvi_mode_t mode,

    output store_pkg::fetch_t        fetch,
    output store_pkg::scan_t         scan,
    input  wire  [9:0]               arriving_row,  // the one that the store is being given
    output logic [9:0]               x,
    output logic                     step,          // a pixel moves on at the end of this clock
    output logic                     repeating,     // each is sent twice

    output logic [10:0]              h,             // s11: clocks from the first pixel's place
    output logic                     hsync_n, vsync_n, active,
    output logic                     has_row, odd_row,  // these hold for the line
    output logic                     field_begins,  // for one clock, in its first line of sync
    output dvi_pkg::fields_t         fields
);
    localparam int WIDTH = 720;
    localparam logic [8:0] LATEST_ROW = store_pkg::LEAD_ROWS + 9'd12;  // that a field may start at

    // ---- The modes of CEA-861, as active, front porch, sync and back porch ----
    // The `h` of a line's first clock, and of the last in its sync, first half, row and whole.
    struct packed { logic [10:0] first, sync, half, row, last; } line_ends;
    // The last `line` of each part of a field.
    struct packed { logic [9:0] sync, back, longest_back, rows, front; } field_ends;

    function automatic logic [54:0] across(input int width, front, sync, back);
        across = {11'(-sync - back), 11'(-back - 1), 11'((width + front - sync - back) / 2 - 1),
                  11'(width - 1), 11'(width + front - 1)};
    endfunction

    function automatic logic [49:0] down(input int rows, front, sync, back);
        down = {10'(sync - 1), 10'(back - 2), 10'(back + (rows + front + sync + back) * 3 / 8),
                10'(rows - 1), 10'(front - 1)};
    endfunction

    function automatic logic [54:0] line_of(input logic is_525, interlaced, doubled);
        if (!interlaced) line_of = is_525 ? across(720, 16, 62, 60) : across(720, 12, 64, 68);
        else if (doubled) line_of = is_525 ? across(720, 19, 62, 57) : across(720, 12, 63, 69);
        else line_of = is_525 ? across(1440, 38, 124, 114) : across(1440, 24, 126, 138);
    endfunction

    // Field 2's sync is half a line late, which lengthens the porches on either side of it.
    function automatic logic [49:0] field_of(input logic is_525, interlaced);
        if (interlaced) field_of = is_525 ? down(240, 4, 3, 15) : down(288, 2, 3, 19);
        else field_of = is_525 ? down(480, 9, 6, 30) : down(576, 5, 5, 39);
    endfunction

    // ---- Down the screen: at the end of each line ----
    // The back porch's last line is a part of its own, in which the store fetches the top row.
    localparam logic [2:0] SYNC = 0, BACK = 1, PREFETCH = 2, ROWS = 3, FRONT = 4;
    logic [2:0] part;
    logic [9:0] line;    // of that part
    logic second;        // this is field 2
    logic again;         // of a frame's second showing
    logic input_second;  // the input's next field that can still be caught is its second
    logic reading;

    assign scan.fields = mode.interlaced;
    assign scan.twice = mode.doubled;
    assign scan.again = again;
    assign scan.chase = mode.low_lag;
    assign odd_row = line[0];

    always_ff @(posedge clk) begin : sweep
        logic [10:0] next_h;
        logic next_reading;
        next_h = h + 1'b1;
        next_reading = reading;
        {fetch.valid, field_begins, fields.ended} <= '0;

        // After the last pair of pixels, `x` repeats it for the chroma's interpolation.
        if (step) x <= x == 10'(WIDTH - 1) ? 10'(WIDTH - 2) : x + 1'b1;

        if (h[10:9] != 2'b11) begin  // not negative
            if (h == line_ends.half) vsync_n <= part != SYNC;
            if (h == line_ends.row) begin
                active <= 1'b0;
                next_reading = 1'b0;
            end
        end else if (h == line_ends.sync) begin
            hsync_n <= 1'b1;
        end else if (has_row) begin
            if (next_h == (repeating ? 11'(-STORE - 2 * STEPS) : 11'(-STORE - STEPS))) begin
                x <= '0;
                next_reading = 1'b1;
            end
            if (next_h == 0) active <= 1'b1;
        end

        if (h == line_ends.last) begin : next_line
            logic [54:0] new_ends;
            logic [9:0] ahead;
            logic ends, due, next_second;
            next_h = line_ends.first;
            next_second = second;
            due = arriving_row[9:1] >= store_pkg::LEAD_ROWS && arriving_row[9:1] < LATEST_ROW;
            case (part)
                SYNC: ends = line == field_ends.sync;
                BACK: ends = mode.low_lag ? due || line == field_ends.longest_back
                                          : line == field_ends.back + 10'(second);
                ROWS: ends = line == field_ends.rows;
                FRONT: ends = line == field_ends.front;
                default: ends = 1'b1;
            endcase

            if (ends && part == FRONT) begin
                next_second = mode.interlaced && (mode.low_lag ? input_second : !second);
                if (second || !next_second) begin  // a frame ends
                    new_ends = line_of(wanted.is_525, wanted.interlaced, wanted.doubled);
                    next_h = new_ends[54:44];
                    next_second = next_second && wanted.interlaced;
                    mode <= wanted;
                    line_ends <= new_ends;
                    field_ends <= field_of(wanted.is_525, wanted.interlaced);
                    repeating <= wanted.interlaced && !wanted.doubled;
                    again <= mode.doubled && wanted.doubled && !again;
                end
                field_begins <= 1'b1;
            end

            if (part == BACK && ends) ahead = 10'd0;
            else if (part == PREFETCH) ahead = 10'd1;
            else ahead = part == ROWS ? line + 10'd2 : store_pkg::NO_ROW;
            fetch.valid <= 1'b1;
            fetch.is_525 <= mode.is_525;
            fetch.line <= mode.interlaced ? {ahead[8:0], second} : ahead;
            fields.doubled <= mode.doubled;
            fields.ended <= ends && part == ROWS;
            fields.second <= second;

            if (arriving_row < store_pkg::FIRST_RAW_ROW)
                input_second <= arriving_row[0] ^ (arriving_row[9:1] >= LATEST_ROW);
            hsync_n <= 1'b0;
            if (ends && !next_second) vsync_n <= part != FRONT;
            has_row <= part == (ends ? PREFETCH : ROWS);
            if (ends) part <= part == FRONT ? SYNC : part + 1'b1;
            line <= ends ? '0 : line + 1'b1;
            second <= next_second;
        end
        step <= next_reading && (!repeating || next_h[0]);
        reading <= next_reading;
        h <= next_h;

        // The scan begins in the last line before a vertical sync.
        if (reset) begin
            line_ends <= line_of(1'b0, 1'b0, 1'b0);
            field_ends <= field_of(1'b0, 1'b0);
            {h, part, line, x} <= {-11'd132, FRONT, 10'd4, 10'(WIDTH - 2)};
            {mode, repeating, second, again, input_second, fields} <= '0;
            {reading, step, active, has_row, field_begins} <= '0;
            {hsync_n, vsync_n} <= 2'b11;
            fetch.valid <= 1'b0;
        end
    end
endmodule
