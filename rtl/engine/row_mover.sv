// Moves a run of words to or from SDRAM, in bursts that end at each multiple of 64 words.
// `request.valid` is high from the clock after `start` until the run has ended. A run of no words
// is none.
`default_nettype none

module row_mover (
    input  wire                 clk, reset,
    input  wire                 start, write,
    input  wire  [21:0]         address,
    input  wire  [8:0]          words,
    output logic [7:0]          index,  // within the run, of the word that is taken or given now
    output sdram_pkg::request_t request,
    input  sdram_pkg::reply_t   reply
);
    logic [8:0] later;  // words after this burst

    always_ff @(posedge clk) begin
        if (start || reply.done) begin : next_burst
            logic [21:0] from;
            logic [8:0] left;
            logic [6:0] length;
            from = start ? address : {request.address[21:6] + 1'b1, 6'b0};
            left = start ? words : later;
            length = 7'd64 - 7'(from[5:0]);
            if (left < 9'(length)) length = left[6:0];
            later <= left - 9'(length);
            request.valid <= left != 0;
            request.write <= start ? write : request.write;
            request.address <= from;
            request.words <= length;
            request.bytes <= 8'hff;
        end
        if (start || reply.take || reply.give) index <= start ? '0 : index + 1'b1;
        if (reset) request.valid <= 1'b0;
    end
endmodule
