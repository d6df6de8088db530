// Asks the SDRAM for one stored line, in bursts, and counts its words as they pass.
// `start` is taken when `busy` is low, and `busy` is high from the next clock to the last `done`.
// `place` holds meanwhile.
//
// A deep line is its 180 words of bytes and then 45 of low bits. Twelve of those fill its row, 32
// more lie in a table behind the buffer's 576 rows, and the last in a table behind that. So ten bits
// fit in 1 MiB, and a deep picture is also a narrow one. fw/protocol/layout.h has the same.
`default_nettype none

module line_mover (
    input  wire                 clk, reset,
    input  wire                 start,
    input  wire                 write,
    input  store_pkg::place_t   place,
    output wire                 busy,
    output logic [8:0]          word,  // the one that this clock's `take` or `give` is for
    output sdram_pkg::request_t request,
    input  sdram_pkg::reply_t   reply
);
    localparam int WIDE_WORDS = store_pkg::PIXELS / 2;
    localparam logic [11:0] FIRST_TABLE = 12'(576 * 192 / 32);         // in 32 words
    localparam logic [6:0] SECOND_TABLE = 7'(576 * (192 + 32) / 1024);  // in 1024 words

    logic [2:0] burst;  // counts from 0

    assign busy = request.valid;

    always_ff @(posedge clk) begin
        if (busy) begin
            if (reply.done) begin
                burst <= burst + 1'b1;
                request.address <= request.address + 22'd64;
                request.valid <= request.words == 64 || request.words == 32;  // others end a line
                if (place.form == store_pkg::WIDE) begin
                    if (burst == 3'(WIDE_WORDS / 64 - 1)) request.words <= 7'(WIDE_WORDS % 64);
                end else if (place.form == store_pkg::NARROW) begin
                    if (burst == 1) request.words <= 7'(store_pkg::NARROW_WORDS % 64);
                end else if (burst == 2) begin
                    request.address <= {place.buffer, FIRST_TABLE + 12'(place.row), 5'd0};
                    request.words <= 7'd32;
                end else if (burst == 3) begin
                    request.address <= {place.buffer, SECOND_TABLE, place.row[9:0]};
                    request.words <= 7'd1;
                end
            end
            if (reply.take || reply.give) word <= word + 1'b1;
        end else if (start) begin
            request.valid <= 1'b1;
            request.write <= write;
            // A row is three bursts.
            request.address <= {{place.buffer, place.row} + {4'd0, place.row, 1'b0}, 6'd0};
            request.words <= 7'd64;
            request.bytes <= 8'hff;
            {burst, word} <= '0;
        end
        if (reset) request.valid <= 1'b0;
    end
endmodule
