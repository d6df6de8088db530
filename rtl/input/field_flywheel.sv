// Numbers the lines, and says whether the raster is locked.
//
// Until firmware accepts the signal, each field sync sets the count. After that it is set by one
// that is within 24 lines of its place and as long as the last, so a repeated field is followed at
// once and a sync hurt by a dropout is not. A stray one is believed only once the expected one is
// missing, as after a cut. Lock falls, unaided, with the line lock or after three missing syncs.
//
// An interlaced field ends with the standard's numbers however long it is: a short one skips its
// last picture lines, and a long one repeats the line after them.
`default_nettype none

module field_flywheel (
    input  wire         clk, reset,
    input  wire  [9:0]  halves,       // half lines a field; an even count is progressive
    input  wire         lines_525,    // number lines from the equalising pulses, as NTSC does
    input  wire         accept,       // one clock: lock, from the next line
    input  wire         drop,         // one clock: unlock
    input  wire         tracking,     // these four from the line flywheel
    input  wire         line_locked,
    input  wire  [10:0] h,
    input  wire  [10:0] remaining,
    input  wire  [9:0]  half_period,  // clocks
    input  wire         low,          // the signal is below the sync slice
    output logic        accepted,
    output logic        locked,       // these five as in `raster_t`
    output logic        is_525,
    output logic        progressive,
    output logic        field_2,
    output logic [9:0]  line,
    output logic        picture,      // a line that is safely inside the picture
    output logic        irq,          // one clock, as the sixth line of each field starts
    output logic        moved,        // to a stray sync, as this line began
    output logic        adrift,       // from then until a sync is in place
    output wire  [9:0]  interval,     // these two from `field_sync`
    output wire  [3:0]  syncs
);
    localparam logic [8:0] IRQ_ROW = 5, FIRST_PICTURE_ROW = 24, BOTTOM_ROWS = 8;
    localparam logic [8:0] NEAR_ROWS = 24, OVERDUE_ROW = 48;
    localparam logic [9:0] WELL_BEGUN = 64;  // no late sync steps back from this line

    wire ended, repeats, ever;
    wire [9:0] since;

    field_sync field_sync (
        .clk, .reset, .tracking, .h, .remaining, .low,
        .ended, .repeats, .ever, .since, .interval, .syncs
    );

    struct packed {
        logic [8:0] row, rows;  // lines since the one in which the field sync begins; in this field
        logic [8:0] sync_row;   // the next line's, by the last sync
        logic       second;     // field of an interlaced frame
        logic [9:0] line;       // the next one's number
        logic       in_place, on_time, stray, told;
        logic [1:0] misses;
    } field;

    function automatic logic [9:0] system_lines(input logic of_525);
        system_lines = of_525 ? 10'd525 : 10'd625;
    endfunction

    // Rows from the start of an interlaced frame's first field sync.
    function automatic logic [9:0] frame_row(input logic [8:0] row, rows,
                                             input logic second, of_525);
        logic [8:0] half, usual, tail, left;
        half = 9'(system_lines(of_525) >> 1);
        usual = half + 9'(second);
        tail = of_525 ? 9'd3 : 9'd2;  // lines between picture and field sync
        left = rows - row;
        frame_row = (second ? 10'(half) : '0) +
                    {1'b0, left <= tail ? usual - left : row > usual - tail ? usual - tail : row};
    endfunction

    always_ff @(posedge clk) begin
        irq <= 1'b0;

        if (h == 11'(half_period))
            field_2 <= field_2 || (!progressive && line == (system_lines(is_525) + 1'b1) >> 1);

        // The end of a line, step by step.
        if (remaining < 6)
            case (remaining[2:0])
                3'd5: begin
                    field.rows <= halves[9:1] + 9'(field.second && halves[0]);
                    field.sync_row <= since[9:1] + 9'(since[0]);
                end
                3'd4: begin
                    field.in_place <= field.row < field.sync_row + NEAR_ROWS ||
                                      field.row + NEAR_ROWS > field.rows + field.sync_row;
                    moved <= !ended && field.stray && field.misses != 0;
                end
                3'd3: begin
                    if (moved || (ended && (!accepted || (field.in_place && repeats)))) begin
                        field.row <= field.sync_row;
                        field.second <= since[0];  // it began in mid-line
                        if (field.row > OVERDUE_ROW || !accepted) field.told <= 1'b0;
                    end else if (field.row + 1'b1 >= field.rows) begin
                        field.row <= '0;
                        field.second <= !field.second;
                        field.told <= 1'b0;
                    end else begin
                        field.row <= field.row + 1'b1;
                    end

                    if (ended) begin
                        field.on_time <= field.on_time || field.in_place || !accepted;
                        field.stray <= accepted && !field.in_place;
                        if (field.in_place) {field.misses, adrift} <= '0;
                    end else if (moved) begin
                        // One miss stands, so that the next stray is followed at once.
                        {adrift, field.stray, field.misses} <= {2'b10, 2'd1};
                        field.on_time <= field.sync_row <= OVERDUE_ROW;
                    end else if (field.row == OVERDUE_ROW) begin
                        field.on_time <= 1'b0;
                        if (!field.on_time) field.misses <= field.misses + 1'b1;
                    end
                end
                3'd2: begin
                    field.line <= (lines_525 ? 10'd4 : 10'd1) + (!halves[0] ? 10'(field.row) :
                                  frame_row(field.row, field.rows, field.second, lines_525));
                    if (!accepted) {field.misses, field.stray, adrift} <= '0;
                    if (field.misses == 3 || !line_locked) accepted <= 1'b0;
                end
                3'd1: begin : wrap
                    logic [9:0] last;
                    last = halves[0] ? system_lines(lines_525) : halves >> 1;
                    if (field.line > last) field.line <= field.line - last;
                end
                default: begin
                    if (!halves[0]) field_2 <= field_2 ^ (field.line < line && line > WELL_BEGUN);
                    else if (field.line != line)
                        field_2 <= field.line > (system_lines(lines_525) + 1'b1) >> 1;
                    line <= field.line;
                    locked <= accepted;
                    is_525 <= lines_525;
                    progressive <= !halves[0];
                    picture <= ever && field.row >= FIRST_PICTURE_ROW &&
                               field.row + BOTTOM_ROWS < field.rows;
                    irq <= field.row >= IRQ_ROW && !field.told;
                    if (field.row >= IRQ_ROW) field.told <= 1'b1;
                end
            endcase

        if (accept) accepted <= line_locked;
        if (drop) {accepted, locked, adrift, field.misses, field.stray} <= '0;
        if (reset) begin
            {accepted, locked, is_525, progressive, field_2, picture, irq, moved, adrift} <= '0;
            field <= '0;
            field.told <= 1'b1;
            line <= 10'd1;
        end
    end
endmodule
