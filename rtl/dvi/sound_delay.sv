// Delays sound through a ring of 16384 words in SDRAM, a pair of samples in each.
//
// What lies before the first sample is silence. When `lag` changes, the sound fades across from
// the old delay to the new in 256 samples, so that there is no click.
`default_nettype none

module sound_delay (
    input  wire                 clk, reset,
    input  wire                 enable,
    input  wire  [21:0]         ring,     // its address, in words
    input  wire  [13:0]         lag,      // samples
    input  wire                 valid,    // for one clock; `pair` must then hold until the next
    input  dvi_pkg::pair_t      pair,
    output logic                offered,  // until it is
    input  wire                 taken,
    output dvi_pkg::pair_t      delayed,
    output sdram_pkg::request_t request,
    input  sdram_pkg::reply_t   reply,
    output wire  [63:0]         write_data,
    input  wire  [63:0]         read_data
);
    typedef enum logic [2:0] {OFF, WAITING, WRITING, READING, READING_NEW, MIXING, OFFERING} state_t;
    state_t state;
    logic pending;              // a pair has come, and is not yet written
    logic [13:0] newest;
    logic full;                 // the ring has been written all round
    logic silent;               // the word that is being read has not
    logic [13:0] old_lag, new_lag;
    logic [7:0] fade;           // u0.8: the new delay's share; 0 between fades
    logic [2:0] fade_bit;
    dvi_pkg::pair_t old_pair, new_pair;

    assign write_data = {16'd0, pair};

    function automatic logic [23:0] mean(input logic [23:0] a, b);
        mean = 24'(({a[23], a} + {b[23], b}) >> 1);
    endfunction

    always_ff @(posedge clk) begin
        if (state != OFF) begin : work
            dvi_pkg::pair_t share;
            logic [13:0] back;
            logic reads;
            reads = 1'b0;
            case (state)
                WAITING:
                if (!enable) begin
                    state <= OFF;
                end else if (pending) begin
                    request.valid <= 1'b1;
                    request.write <= 1'b1;
                    request.address <= ring + 22'(newest);
                    request.words <= 7'd1;
                    request.bytes <= 8'hff;
                    pending <= 1'b0;
                    if (fade == 0 && lag != old_lag) {fade, new_lag} <= {8'd1, lag};
                    state <= WRITING;
                end
                WRITING:
                if (reply.done) begin
                    reads = 1'b1;
                    state <= READING;
                end
                READING: begin
                    if (reply.give) {old_pair, delayed} <= {2{silent ? 48'd0 : read_data[47:0]}};
                    if (reply.done) begin
                        reads = fade != 0;
                        {request.valid, offered} <= {reads, !reads};
                        state <= reads ? READING_NEW : OFFERING;
                    end
                end
                READING_NEW: begin
                    if (reply.give) new_pair <= silent ? 48'd0 : read_data[47:0];
                    if (reply.done) begin
                        {request.valid, fade_bit} <= '0;
                        state <= MIXING;
                    end
                end
                // old + (new - old) x fade, with a halving for each bit of `fade` from the lowest.
                MIXING: begin
                    share = fade[fade_bit] ? new_pair : old_pair;
                    delayed.left <= mean(delayed.left, share.left);
                    delayed.right <= mean(delayed.right, share.right);
                    fade_bit <= fade_bit + 1'b1;
                    if (fade_bit == '1) begin
                        if (fade == '1) old_lag <= new_lag;
                        fade <= fade + 1'b1;
                        offered <= 1'b1;
                        state <= OFFERING;
                    end
                end
                default:
                if (taken || !enable) begin
                    offered <= 1'b0;
                    if (newest == '1) full <= 1'b1;
                    newest <= newest + 1'b1;
                    state <= WAITING;
                end
            endcase

            if (reads) begin
                back = state == WRITING ? old_lag : new_lag;
                request.write <= 1'b0;
                request.address <= ring + {8'd0, newest - back};
                silent <= !full && back > newest;
            end
            if (valid) pending <= 1'b1;
        end else if (enable) begin
            {pending, newest, full, fade} <= '0;
            old_lag <= lag;
            state <= WAITING;
        end
        if (reset) begin
            state <= OFF;
            {request.valid, offered} <= '0;
        end
    end

    wire unused = ^{read_data[63:48], reply.take};
endmodule
