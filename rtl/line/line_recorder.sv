// Records the same window of chosen lines, as raw samples or as sums of them.
//
// `arm` drops what was recorded, and waits for line `first`. From there `pattern` picks lines, bit
// 0 first and round again, until `windows` are taken. A window begins `start` clocks after a point
// LEAD clocks ahead of `line_start`, and may run on into the next line; a picked line that comes
// while one is still open is passed over. It is stored as the clock count at its beginning, then
// `words` sums of `bin` samples. What does not fit in 4096 words is dropped.
//
// Words may be read while later ones are written: `data` holds the oldest unread one from two
// clocks after `written` counts it, or after `next`.
`default_nettype none

module line_recorder (
    input  wire                clk, reset,
    input  video_pkg::code_t   sample,
    input  wire signed [4:0]   lateness,    // clocks by which `sample` lags the connector
    input  wire                at_limit,    // `sample` is at an end of its converter's range
    input  wire                line_start,  // this, `line` and `h` as in `raster_t`
    input  wire  [9:0]         line,
    input  wire  [10:0]        h,

    input  wire                arm,         // for one clock; the next six hold from here
    input  wire  [9:0]         first,
    input  wire  [31:0]        pattern,
    input  wire  [8:0]         windows,
    input  wire  [10:0]        start,
    input  wire  [11:0]        words,
    input  wire  [5:0]         bin,

    output logic [12:0]        written,
    output logic               began,       // for one clock, just after the start of line `first`
    output logic               done,        // for one clock
    output logic               clipped,     // `at_limit` was seen between `arm` and `done`
    input  wire                next,
    output logic [17:0]        data
);
    localparam logic [5:0] LEAD = 48;

    // FILLING lasts until `history` holds nothing stale.
    typedef enum logic [2:0] {IDLE, FILLING, WAITING, BETWEEN, SUMMING} state_t;
    state_t state;

    logic [11:0] history[64];
    logic [17:0] memory[4096];
    logic [17:0] now, sum;
    logic [11:0] words_left, unread;
    logic [8:0] windows_left;
    logic [5:0] summed;
    logic [4:0] place;  // of this line in `pattern`

    // The choice of a line is a clock behind the raster, and so is all that follows.
    logic due_1, store_2;
    video_pkg::code_t sample_1;

    // The last stage comes first, which spares the simulator a copy of each register.
    always_ff @(posedge clk) begin
        data <= memory[unread];
        if (next) unread <= unread + 1'b1;

        {began, done} <= '0;
        if (state != IDLE) begin
            if (store_2 && !written[12]) begin
                memory[written[11:0]] <= sum;
                written <= written + 1'b1;
            end
            store_2 <= 1'b0;

            case (state)
                FILLING: if (now[6]) state <= WAITING;
                WAITING:
                    if (line_start && line == first) begin
                        began <= 1'b1;
                        state <= BETWEEN;
                    end
                BETWEEN:
                    if (windows_left == 0) begin
                        done <= 1'b1;
                        state <= IDLE;
                    end else if (due_1 && pattern[place]) begin
                        sum <= now;
                        store_2 <= 1'b1;
                        summed <= 1;
                        words_left <= words;
                        windows_left <= windows_left - 1'b1;
                        state <= SUMMING;
                    end
                default: begin
                    sum <= (summed == 1 ? '0 : sum) + 18'(sample_1);
                    store_2 <= summed == bin;
                    if (summed == bin) begin
                        if (words_left == 1) state <= BETWEEN;
                        words_left <= words_left - 1'b1;
                    end
                    summed <= summed == bin ? 6'd1 : summed + 1'b1;
                end
            endcase

            due_1 <= h == start;
            if (line_start) place <= state == WAITING ? '0 : place + 1'b1;
            sample_1 <= history[now[5:0] - (LEAD + 1'b1 - 6'(lateness))];
            history[now[5:0]] <= sample;
            if (at_limit) clipped <= 1'b1;
            now <= now + 1'b1;
        end

        if (arm || reset) begin
            state <= reset || windows == 0 ? IDLE : FILLING;
            windows_left <= windows;
            {now, written, unread, clipped, store_2} <= '0;
        end
    end
endmodule
