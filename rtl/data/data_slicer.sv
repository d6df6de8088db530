// Reads the data lines of the field blanking: teletext, captions, time code and the like.
//
// It knows none of them by name. The firmware fills a table with up to four kinds for each count of
// lines. A line is kept in a ring while it arrives, and during the next one is tried as each kind
// that it may carry. Every try that finds its framing leaves a record of the cells that follow, and
// each field ends with a record of its own, with or without lock. New records replace the oldest.
//
// A try takes a clock for each sample that it reads, up to its deadline or its last cell. A line's
// last try must begin within 480 clocks, since the next line is overwriting the ring.
`default_nettype none

module data_slicer (
    input  wire                clk, reset,
    input  bus_pkg::request_t  bus,
    output bus_pkg::reply_t    reply,
    input  video_pkg::sample_t video,  // clamped and through the AGC; VIDEO_LATENCY late
    input  video_pkg::raster_t raster
);
    localparam logic [10:0] FIRST_SAMPLE = 11'(input_pkg::VIDEO_LATENCY + 232);  // 8.6 us

    wire enable, kind_written, select_written, record_read;
    wire [2:0] kind_index;
    wire [4:0] kind_first, kind_last;
    wire [5:0] select;
    registers_pkg::framing_t framing;
    registers_pkg::cells_t cells;
    registers_pkg::heading_t record;
    logic [11:0] count_whole, count_written;

    slicer_registers #(.PAGE(registers_pkg::PAGE_SLICER)) registers (.*);

    // ---- The line that is arriving ----
    logic listening;  // it is a data line
    logic [9:0] arriving;
    logic [10:0] head, arriving_origin;
    logic [8:0] ring[2048];
    wire signed [8:0] arriving_level;
    wire lively, false_syncs;

    line_survey survey (
        .clk, .enable(listening), .h(raster.h), .sample(video[13:5]),
        .level(arriving_level), .lively, .false_syncs
    );

    always_ff @(posedge clk) begin
        if (listening) begin
            ring[head] <= video[13:5];
            head <= head + 1'b1;
        end
        if (raster.line_start) begin
            listening <= enable && lines_pkg::begins_with_data(raster.is_525, raster.line);
            {arriving, arriving_origin} <= {raster.line, head};
        end
        if (reset) {listening, head} <= '0;
    end

    // ---- The line before ----
    typedef enum logic [2:0] {IDLE, FETCH, CHOOSE, SLICE, KEEP, NEXT, END_FIELD, PUBLISH} state_t;
    state_t state;

    logic [9:0] line;
    logic [4:0] line_in_field;
    logic [10:0] origin, at;  // in the ring, and from there
    logic [12:0] period;
    logic signed [8:0] level, sample;
    logic worth_trying;
    logic [17:0] false_sync_lines;
    logic [2:0] index;
    logic [3:0] word;

    // The kind that is being tried.
    localparam int KIND_BITS = $bits(framing) + $bits(cells) + 10;
    logic [KIND_BITS-1:0] kinds[8];
    registers_pkg::framing_t its_framing;
    registers_pkg::cells_t its_cells;
    logic [4:0] its_first, its_last;

    wire framed, full;
    wire [31:0] sliced;

    cell_slicer slicer (
        .clk, .start(state == CHOOSE), .run(state == SLICE), .sample_0(sample), .level, .period,
        .step(its_cells.step), .smooth(its_cells.smooth), .steady(its_cells.steady),
        .framing(its_framing), .framed, .full, .cells(sliced)
    );

    logic [31:0] records[64 * 16];

    always_ff @(posedge clk) begin
        if (kind_written) kinds[kind_index] <= {framing, cells, kind_first, kind_last};

        if (state != IDLE) begin : try_kinds
            registers_pkg::heading_t heading;
            heading.line = line;
            heading.kind = index;
            heading.ends = state == END_FIELD;
            heading.false_syncs = false_sync_lines;

            sample <= ring[origin + at];
            if (state == SLICE ? full : state == KEEP || state == END_FIELD)
                records[{count_written[5:0], state == SLICE ? word : 4'd0}] <=
                    state == SLICE ? sliced : heading;

            case (state)
                FETCH: begin
                    {its_framing, its_cells, its_first, its_last} <= kinds[index];
                    {at, word} <= {FIRST_SAMPLE, 4'd1};
                    state <= CHOOSE;
                end
                CHOOSE:
                    state <= worth_trying && line_in_field >= its_first &&
                             line_in_field <= its_last ? SLICE : NEXT;
                SLICE: begin
                    at <= at + 11'(its_cells.stride);
                    if (full) word <= word + 1'b1;
                    if (full && word == its_cells.words) state <= KEEP;
                    if (!framed && at[10:3] >= 8'(its_cells.deadline)) state <= NEXT;
                end
                KEEP: begin
                    count_written <= count_written + 1'b1;
                    if (its_cells.sure) worth_trying <= 1'b0;
                    state <= NEXT;
                end
                NEXT: begin
                    index[1:0] <= index[1:0] + 1'b1;
                    state <= index[1:0] != '1 ? FETCH : listening ? IDLE : END_FIELD;
                end
                END_FIELD: begin
                    count_written <= count_written + 1'b1;
                    false_sync_lines <= '0;
                    state <= PUBLISH;
                end
                default: begin
                    count_whole <= count_written;
                    state <= IDLE;
                end
            endcase
        end

        // After a short line this cuts off a try, whose record then never counts.
        if (raster.line_start && listening) begin
            {line, origin, level} <= {arriving, arriving_origin, arriving_level};
            line_in_field <= 5'(arriving[8] ? arriving - lines_pkg::field_offset(raster.is_525)
                                            : arriving);
            period <= raster.period[18:6];
            worth_trying <= raster.locked && lively;
            false_sync_lines <= {false_sync_lines[16:0], raster.locked && false_syncs};
            index <= {raster.is_525, 2'd0};
            state <= FETCH;
        end
        if (reset) begin
            {count_whole, count_written, false_sync_lines} <= '0;
            state <= IDLE;
        end
    end

    // ---- The firmware's end ----
    logic [3:0] unread;

    always_ff @(posedge clk)
        if (select_written || record_read) begin
            record <= records[{select, select_written ? 4'd0 : unread}];
            unread <= select_written ? 4'd1 : unread + 1'b1;
        end

    wire unused = ^{video[4:0], raster.progressive, raster.field_2, raster.fraction,
                    raster.period[5:0]};
endmodule
