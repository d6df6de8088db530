// Loads the line that is asked for, while the one asked for before is read out as pixels.
// `shown` is the pixel at the `x` of two clocks ago. A line that is asked for twice running is
// loaded once. If memory is still busy at `ask`, the new line is shown black.
`default_nettype none

module line_reader #(
    parameter bit HAS_RAW       = 1,
    parameter int SHORTEST_LINE = 1600  // clocks; less is a jump in timing, not a fault of memory
) (
    input  wire                 clk, reset,
    input  wire                 turn,     // the line asked for last is now the one to read
    input  wire                 ask,      // soon after `turn`; with it:
    input  wire                 present,  // the line is not black
    input  wire                 raw,
    input  wire  [15:0]         address,  // in bursts
    input  wire  [11:0]         now,      // clocks
    output logic                overrun,  // for one clock: a line was late
    input  wire  [9:0]          x,
    output store_pkg::shown_t   shown,
    output sdram_pkg::request_t request,
    input  sdram_pkg::reply_t   reply,
    input  wire  [63:0]         read_data
);
    localparam int INDEX_BITS = HAS_RAW ? 9 : 8;
    localparam logic [27:0] BLACK = {14'd256, 14'd0};

    logic asked_bank, asked_present, asked_raw;
    logic shown_bank, shown_present, shown_raw;
    logic [15:0] asked_address;
    logic [11:0] asked_at;
    logic start;
    wire busy;
    wire [8:0] word;

    always_ff @(posedge clk) begin
        {start, overrun} <= '0;
        if (turn) begin
            {shown_bank, shown_present, shown_raw} <= {asked_bank, asked_present, asked_raw};
            overrun <= busy && now - asked_at >= 12'(SHORTEST_LINE);
        end else if (ask) begin
            asked_at <= now;
            if (!present || !asked_present || address != asked_address) begin
                {asked_present, start} <= {2{present && !busy}};
                if (present && !busy) begin
                    asked_bank <= !asked_bank;
                    {asked_raw, asked_address} <= {HAS_RAW && raw, address};
                end
            end
        end
        if (reset) {asked_bank, asked_present, shown_present} <= '0;
    end

    line_mover mover (
        .clk, .reset, .start, .write(1'b0), .wide(asked_raw), .address(asked_address), .busy, .word,
        .request, .reply
    );

    logic [63:0] words[2 << INDEX_BITS];
    logic [63:0] word_1;
    logic [1:0] x_1;
    logic present_1, raw_1;

    always_ff @(posedge clk) begin
        if (reply.give) words[{asked_bank, word[INDEX_BITS-1:0]}] <= read_data;

        present_1 <= shown_present;
        if (shown_present) begin
            word_1 <= words[{shown_bank, INDEX_BITS'(shown_raw ? x >> 1 : x >> 2)}];
            {x_1, raw_1} <= {x[1:0], shown_raw};
        end

        if (!present_1) begin
            shown <= {1'b0, BLACK};
        end else if (raw_1) begin
            shown <= {1'b1, word_1[32*x_1[0]+:14], word_1[32*x_1[0]+16+:14]};
        end else begin : unpack
            logic [15:0] bytes;
            bytes = word_1[16*x_1+:16];
            shown <= {3'd0, bytes[7:0], 4'd0, {3{!bytes[15]}}, bytes[14:8], 4'd0};
        end
    end

    wire unused = word[8];
endmodule
