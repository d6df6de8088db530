// Loads the line that is asked for, while the one asked for before is read out as pixels.
// `shown` is the pixel at the `x` of two clocks ago. A line that is asked for twice running is
// loaded once. If memory is still busy at `ask`, the new line is shown black.
//
// The bank has one port for reading, and DVI takes a pixel a clock. So the low bits of each 16 pixels
// are read in place of the pixel before them, which came with its neighbour's word. That is why `x`
// must run in order, as `store_pkg::shown_t` says.
`default_nettype none

module line_reader #(
    parameter bit HAS_RAW       = 1,
    parameter int SHORTEST_LINE = 1600  // clocks; less is a jump in timing, not a fault of memory
) (
    input  wire                 clk, reset,
    input  wire                 turn,     // the line asked for last is now the one to read
    input  wire                 ask,      // soon after `turn`; with it:
    input  wire                 present,  // the line is not black
    input  store_pkg::place_t   place,
    input  wire  [11:0]         now,      // clocks
    output logic                overrun,  // for one clock: a line was late
    input  wire  [9:0]          x,
    output store_pkg::shown_t   shown,
    output logic                showing,  // the line that is being read is not black
    output sdram_pkg::request_t request,
    input  sdram_pkg::reply_t   reply,
    input  wire  [63:0]         read_data
);
    localparam int INDEX_BITS = HAS_RAW ? 9 : 8;
    localparam logic [27:0] BLACK = {14'd256, 14'd0};
    localparam logic [5:0] LAST_GROUP = 6'(store_pkg::PIXELS / 16 - 1);

    logic asked_bank, asked_present, shown_bank, shown_raw, shown_deep;
    store_pkg::place_t asked;
    logic [11:0] asked_at;
    logic start, turned;
    wire busy;
    wire [8:0] word;

    always_ff @(posedge clk) begin
        {start, overrun, turned} <= {2'b00, turn};
        if (turn) begin
            {shown_bank, showing} <= {asked_bank, asked_present};
            shown_raw <= HAS_RAW && asked.form == store_pkg::WIDE;
            shown_deep <= asked.form == store_pkg::DEEP;
            overrun <= busy && now - asked_at >= 12'(SHORTEST_LINE);
        end else if (ask) begin
            asked_at <= now;
            if (!present || !asked_present || place != asked) begin
                {asked_present, start} <= {2{present && !busy}};
                if (present && !busy) {asked_bank, asked} <= {!asked_bank, place};
            end
        end
        if (reset) {asked_bank, asked_present, showing} <= '0;
    end

    line_mover mover (
        .clk, .reset, .start, .write(1'b0), .place(asked), .busy, .word, .request, .reply
    );

    logic [63:0] words[2 << INDEX_BITS];
    logic [63:0] word_1, lows;
    logic [19:0] sixteenth;  // the last pixel of `lows`, as {low bits, bytes}
    logic [3:0] x_1;
    logic present_1, raw_1, deep_1, lows_1;  // the last: `word_1` holds low bits

    // A byte and its signed quarters to ten bits.
    function automatic logic [9:0] joined(input logic [7:0] code, input logic [1:0] quarters);
        joined = {code - 8'(quarters[1]), quarters};
    endfunction

    always_ff @(posedge clk) begin
        if (reply.give) words[{asked_bank, word[INDEX_BITS-1:0]}] <= read_data;

        if (!present_1) begin
            shown.raw <= 1'b0;
            shown.pixel <= BLACK;
        end else if (raw_1) begin
            shown.raw <= 1'b1;
            shown.pixel <= {word_1[32*x_1[0]+:14], word_1[32*x_1[0]+16+:14]};
        end else begin : unpack
            logic [19:0] bits;
            logic [9:0] y, c;
            bits = lows_1 ? sixteenth : {deep_1 ? lows[4*x_1+:4] : 4'd0, word_1[16*x_1[1:0]+:16]};
            y = joined(bits[7:0], bits[17:16]);
            c = joined(bits[15:8], bits[19:18]);
            shown.raw <= 1'b0;
            shown.pixel <= {2'd0, y, 2'd0, {3{!c[9]}}, c[8:0], 2'd0};
            if (lows_1) lows <= word_1;
            else sixteenth <= {lows[63:60], word_1[63:48]};
        end

        present_1 <= showing;
        if (showing) begin : look_up
            logic for_lows;
            logic [INDEX_BITS-1:0] index;
            for_lows = shown_deep && (turned || x[3:0] == 15 && x[9:4] < LAST_GROUP);
            if (!for_lows) index = INDEX_BITS'(shown_raw ? x >> 1 : x >> 2);
            else if (turned) index = INDEX_BITS'(store_pkg::NARROW_WORDS);
            else index = INDEX_BITS'(store_pkg::NARROW_WORDS + 1) + INDEX_BITS'(x[9:4]);
            word_1 <= words[{shown_bank, index}];
            {x_1, raw_1, deep_1, lows_1} <= {x[3:0], shown_raw, shown_deep, for_lows};
        end
    end

    wire unused = word[8];
endmodule
