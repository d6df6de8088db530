// Finds the field sync, numbers the lines, and says whether the raster is locked.
//
// A field sync is 4 to 20 half lines in a row that are mostly low, which needs neither equalising
// pulses nor serrations. Until firmware accepts the signal, each one sets the count. After that
// the count is set only by one that is within 8 lines of its place and as long as the last, so a
// repeated field is followed at once and a sync hurt by a dropout is not. Lock falls, unaided,
// with the line lock, after three missing syncs, or when one is missing and another out of place.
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
    output logic [9:0]  interval,     // half lines between the last two field syncs; 0 if unknown
    output logic [3:0]  syncs         // counts them
);
    localparam logic [4:0] LEAST_RUN = 4, MOST_RUN = 20;
    localparam logic [8:0] IRQ_ROW = 5, FIRST_PICTURE_ROW = 24, NEAR_ROWS = 8, OVERDUE_ROW = 20;

    // The field sync, as it is found.
    struct packed {
        logic [5:0] lows;           // of 32 looks at this half line
        logic [4:0] run, last_run;  // broad half lines in a row
        logic [9:0] since, gap;     // half lines from the start of the last, to now and to this one
        logic [8:0] row;            // the row that the next line has, counting from it
        logic       ended;          // in this line
        logic       late;           // it began in mid-line
        logic       repeats;        // it was as long as the one before
        logic       ever;           // there has been one
    } sync;

    // The flywheel.
    struct packed {
        logic [8:0] row, rows;  // lines since the one in which the field sync begins; in this field
        logic       second;     // field of an interlaced frame
        logic [9:0] line;       // the next one's number
        logic       in_place, on_time, stray, told;
        logic [1:0] misses;
    } field;

    function automatic logic [9:0] frame_lines(input logic [9:0] field_halves);
        frame_lines = field_halves[0] ? field_halves : field_halves >> 1;
    endfunction

    always_ff @(posedge clk) begin
        irq <= 1'b0;

        if (h[3:0] == 0 && low)
            sync.lows <= sync.lows + 6'((h >= 192 && h < 704) || (h >= 1056 && h < 1568));
        if (h == 11'(half_period))
            field_2 <= field_2 || (!progressive && line == (halves + 1'b1) >> 1);

        // The end of a half line.
        if (h == 801 || remaining == 6) begin
            sync.lows <= '0;
            if (sync.since != '1) sync.since <= sync.since + 1'b1;
            if (sync.lows > 16 && tracking) begin
                if (sync.run != '1) sync.run <= sync.run + 1'b1;
                if (sync.run == 0 && !sync.ended) begin
                    sync.late <= h != 801;
                    sync.row <= 9'd1;
                    sync.gap <= sync.since;
                end
            end else begin
                sync.run <= '0;
                if (sync.run >= LEAST_RUN && sync.run <= MOST_RUN) begin
                    sync.ended <= 1'b1;
                    sync.ever <= 1'b1;
                    sync.repeats <= sync.run == sync.last_run;
                    sync.last_run <= sync.run;
                    sync.since <= 10'(sync.run) + 1'b1;
                    interval <= sync.ever && sync.gap != '1 ? sync.gap : '0;
                    syncs <= syncs + 1'b1;
                end
            end
        end

        // The end of a line, step by step.
        if (remaining < 6)
            case (remaining[2:0])
                3'd5: field.rows <= halves[9:1] + 9'(field.second && halves[0]);
                3'd4: field.in_place <= field.row < sync.row + NEAR_ROWS ||
                                        field.row + NEAR_ROWS > field.rows + sync.row;
                3'd3: begin
                    sync.ended <= 1'b0;
                    sync.row <= sync.row + 1'b1;
                    if (sync.ended && (!accepted || (field.in_place && sync.repeats))) begin
                        field.row <= sync.row;
                        field.second <= sync.late;
                        if (field.row > OVERDUE_ROW) field.told <= 1'b0;
                    end else if (field.row + 1'b1 >= field.rows) begin
                        field.row <= '0;
                        field.second <= !field.second;
                        field.told <= 1'b0;
                    end else begin
                        field.row <= field.row + 1'b1;
                    end

                    if (sync.ended) begin
                        field.on_time <= field.on_time || field.in_place || !accepted;
                        field.stray <= accepted && !field.in_place;
                        if (field.in_place) field.misses <= '0;
                    end else if (field.row == OVERDUE_ROW) begin
                        field.on_time <= 1'b0;
                        if (!field.on_time) field.misses <= field.misses + 1'b1;
                    end
                end
                3'd2: begin
                    field.line <= 10'(field.row) + (lines_525 ? 10'd4 : 10'd1) +
                                  (field.second && halves[0] ? halves >> 1 : '0);
                    if (!accepted) {field.misses, field.stray} <= '0;
                    if (field.misses == 3 || (field.stray && field.misses != 0) || !line_locked)
                        accepted <= 1'b0;
                    if (!tracking) {sync.ever, interval} <= '0;
                end
                3'd1:
                    if (field.line > frame_lines(halves))
                        field.line <= field.line - frame_lines(halves);
                default: begin
                    if (halves[0]) field_2 <= field.line > (halves + 1'b1) >> 1;
                    else if (field.line < line && line > 10'(OVERDUE_ROW)) field_2 <= !field_2;
                    line <= field.line;
                    locked <= accepted;
                    is_525 <= lines_525;
                    progressive <= !halves[0];
                    picture <= sync.ever && field.row >= FIRST_PICTURE_ROW &&
                               field.row + NEAR_ROWS < field.rows;
                    irq <= field.row >= IRQ_ROW && !field.told;
                    if (field.row >= IRQ_ROW) field.told <= 1'b1;
                end
            endcase

        if (accept) accepted <= line_locked;
        if (drop) {accepted, locked} <= '0;
        if (reset) begin
            {accepted, locked, is_525, progressive, field_2, picture, irq, interval, syncs} <= '0;
            sync <= '0;
            field <= '0;
            field.told <= 1'b1;
            line <= 10'd1;
        end
    end
endmodule
