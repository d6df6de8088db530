// Asks the SDRAM for one stored line, in bursts, and counts its words as they pass.
// `start` is taken when `busy` is low, and `busy` is high from the next clock to the last `done`.
`default_nettype none

module line_mover (
    input  wire                 clk, reset,
    input  wire                 start,
    input  wire                 write,
    input  wire                 wide,     // 360 words, not 180
    input  wire  [15:0]         address,  // in bursts of 64 words
    output wire                 busy,
    output logic [8:0]          word,     // the one that this clock's `take` or `give` is for
    output sdram_pkg::request_t request,
    input  sdram_pkg::reply_t   reply
);
    localparam int NARROW_WORDS = store_pkg::PIXELS / 4, WIDE_WORDS = store_pkg::PIXELS / 2;

    logic [2:0] bursts_left;  // after this one
    logic [6:0] last_words;

    assign busy = request.valid;

    always_ff @(posedge clk) begin
        if (busy) begin
            if (reply.done) begin
                request.address <= request.address + 22'd64;
                request.valid <= bursts_left != 0;
                if (bursts_left == 1) request.words <= last_words;
                bursts_left <= bursts_left - 1'b1;
            end
            if (reply.take || reply.give) word <= word + 1'b1;
        end else if (start) begin
            request.valid <= 1'b1;
            request.write <= write;
            request.address <= {address, 6'd0};
            request.words <= 7'd64;
            request.bytes <= 8'hff;
            bursts_left <= wide ? 3'(WIDE_WORDS / 64) : 3'(NARROW_WORDS / 64);
            last_words <= wide ? 7'(WIDE_WORDS % 64) : 7'(NARROW_WORDS % 64);
            word <= '0;
        end
        if (reset) request.valid <= 1'b0;
    end
endmodule
