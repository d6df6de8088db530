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

    logic [5:0] lows;           // of 32 looks at this half line
    logic [4:0] run, last_run;  // broad half lines in a row
    logic [9:0] since, gap;     // half lines since the start of the last field sync, and of this run
    logic ended, began_late;    // a field sync has ended in this line; it began in mid-line
    logic repeats;              // it was as long as the one before
    logic [3:0] run_rows;       // line starts since it began
    logic aligned;              // there has been one

    logic [8:0] row;            // lines since the one in which the field sync begins
    logic second;               // the second field of an interlaced frame
    logic [9:0] count, next_line;
    logic on_time, stray, told;
    logic [1:0] misses;

    wire [8:0] rows = halves[9:1] + 9'(second && halves[0]);
    wire [9:0] frame_lines = halves[0] ? halves : halves >> 1;
    wire [8:0] sync_row = 9'(run_rows) + 1'b1;
    wire in_place = row < sync_row + NEAR_ROWS || row + NEAR_ROWS > rows + sync_row;

    always_ff @(posedge clk) begin
        irq <= 1'b0;

        if (h[3:0] == 0) begin
            if (low && ((h >= 192 && h < 704) || (h >= 1056 && h < 1568))) lows <= lows + 1'b1;
        end
        if (h == 11'(half_period) && !progressive && line == (halves + 1'b1) >> 1) field_2 <= 1'b1;

        // The end of a half line.
        if (h == 801 || remaining == 4) begin
            lows <= '0;
            if (since != '1) since <= since + 1'b1;
            if (lows > 16 && tracking) begin
                if (run != '1) run <= run + 1'b1;
                if (run == 0 && !ended) begin
                    began_late <= h != 801;
                    run_rows <= '0;
                    gap <= since;
                end
            end else begin
                run <= '0;
                if (run >= LEAST_RUN && run <= MOST_RUN) begin
                    ended <= 1'b1;
                    repeats <= run == last_run;
                    last_run <= run;
                    interval <= aligned && gap != '1 ? gap : '0;
                    since <= 10'(run) + 1'b1;
                    syncs <= syncs + 1'b1;
                    aligned <= 1'b1;
                end
            end
        end

        // The end of a line, in four steps.
        if (remaining < 4)
            case (remaining[1:0])
                2'd3: begin
                    ended <= 1'b0;
                    run_rows <= run_rows + 1'b1;
                    if (row + 1'b1 >= rows) begin
                        row <= '0;
                        second <= !second;
                        told <= 1'b0;
                    end else begin
                        row <= row + 1'b1;
                    end

                    if (ended && (!accepted || (in_place && repeats))) begin
                        row <= sync_row;
                        second <= began_late;
                        if (row > OVERDUE_ROW) told <= 1'b0;
                    end
                    if (ended) begin
                        on_time <= on_time || in_place || !accepted;
                        stray <= accepted && !in_place;
                        if (in_place) misses <= '0;
                    end else if (row == OVERDUE_ROW) begin
                        on_time <= 1'b0;
                        if (!on_time) misses <= misses + 1'b1;
                    end
                end
                2'd2: begin
                    count <= 10'(row) + (lines_525 ? 10'd4 : 10'd1) +
                             (second && halves[0] ? halves >> 1 : '0);
                    if (misses == 3 || (stray && misses != 0) || !line_locked) accepted <= 1'b0;
                    if (!accepted) {misses, stray} <= '0;
                    if (!tracking) {aligned, interval} <= '0;
                end
                2'd1: next_line <= count > frame_lines ? count - frame_lines : count;
                default: begin
                    line <= next_line;
                    locked <= accepted;
                    is_525 <= lines_525;
                    progressive <= !halves[0];
                    if (halves[0]) field_2 <= next_line > (halves + 1'b1) >> 1;
                    else if (next_line < line && line > 10'(OVERDUE_ROW)) field_2 <= !field_2;
                    picture <= aligned && row >= FIRST_PICTURE_ROW && row + NEAR_ROWS < rows;
                    irq <= row >= IRQ_ROW && !told;
                    if (row >= IRQ_ROW) told <= 1'b1;
                end
            endcase

        if (accept) accepted <= line_locked;
        if (drop) {accepted, locked} <= '0;
        if (reset) begin
            {accepted, locked, is_525, progressive, field_2, picture, irq, interval, syncs} <= '0;
            {lows, run, last_run, since, ended, aligned, row, second, on_time, stray, misses} <= '0;
            told <= 1'b1;
            line <= 10'd1;
        end
    end
endmodule
