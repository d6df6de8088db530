// Packs the pixels of each line as `plan` says, and writes them to SDRAM during the next line.
//
// Two banks change hands at every `line_start`. While the pixels fill one, the other is written
// out, and then loaded with the sum that the line after this one adds to, if any. A sum keeps every
// bit of four pixels. A sample's byte is rounded once, ties upward, and held within 1 to 254. Its
// two low bits are a signed count of quarters to add to that, so the byte is right without them.
//
// `plan` changes in the clock after `line_start`. If memory is still `busy` at `line_start`, the
// line that has just arrived is lost.
`default_nettype none

module line_writer #(
    parameter bit INPUT_B = 0
) (
    input  wire                 clk, reset,
    input  wire                 line_start,
    input  wire                 valid,  // at most one in two clocks
    input  video_pkg::pixel_t   pixel,
    input  store_pkg::plan_t    plan,
    output wire                 busy,
    output sdram_pkg::request_t request,
    input  sdram_pkg::reply_t   reply,
    output wire  [63:0]         write_data,
    input  wire  [63:0]         read_data
);
    // The sum starts a wide row into its buffers, whose first row holds the colour bars.
    function automatic logic [17:0] sum_place(input logic [9:0] row);
        sum_place = {store_pkg::WIDE, 5'(store_pkg::POOL_BUFFERS), row + 10'd1, 1'b0};
    endfunction

    // s10.6 to {quarters, byte}. The quarters are the nearest of -2 to 1, with ties downward.
    function automatic logic [9:0] split(input logic [15:0] value, input logic [7:0] offset);
        logic [10:0] code;
        logic [3:0] rest;  // sixteenths, plus 8
        logic [1:0] quarters;
        {code, rest} = 15'(({value[15], value} + {3'd0, offset, 6'd32}) >> 2);
        quarters = rest < 3 ? 2'b10 : rest < 7 ? 2'b11 : rest < 11 ? 2'b00 : 2'b01;
        if (code[10] || code == 0 || code == 1 && quarters[1]) split = {2'd0, 8'd1};
        else if (code > 254) split = {2'd1, 8'd254};
        else split = {quarters, code[7:0]};
    endfunction

    // In a bank, the low bits lie this much further on, clear of a sum that is still being read.
    localparam logic [8:0] LOWS_MOVED = 256;

    // The place in a bank of the word that goes to memory.
    function automatic logic [8:0] in_bank(input logic [8:0] nth, input logic [1:0] form);
        in_bank = nth;
        if (form == store_pkg::DEEP && nth >= 9'(store_pkg::NARROW_WORDS)) in_bank |= LOWS_MOVED;
    endfunction

    // ---- From the pixels to a bank ----
    logic filling;  // the bank that the pixels have
    logic [9:0] x_0;
    logic valid_1, full_2;
    logic [9:0] x_1;
    logic [15:0] luma_1, chroma_1;
    logic [63:0] word_2, lows_2;
    logic lows_full_2;
    logic [8:0] index_2;
    logic bank_1, bank_2, wide_1, add_1;
    logic [63:0] out_0, out_1;  // what each bank last read

    wire take_0 = valid && plan.store && !plan.padded && x_0 != 10'(store_pkg::PIXELS);

    always_ff @(posedge clk) begin
        valid_1 <= take_0;
        if (take_0) begin
            x_1 <= x_0;
            x_0 <= x_0 + 1'b1;
            luma_1 <= {{2{pixel.luma[13]}}, pixel.luma};
            chroma_1 <= {{2{pixel.chroma[13]}}, pixel.chroma};
            {bank_1, wide_1, add_1} <= {filling, plan.form == store_pkg::WIDE, plan.add};
        end
        if (line_start) x_0 <= '0;
    end

    always_ff @(posedge clk) begin
        {full_2, lows_full_2} <= '0;
        if (lows_full_2) begin  // in the clock between two pixels
            word_2 <= lows_2;
            full_2 <= 1'b1;
            index_2 <= LOWS_MOVED + 9'(store_pkg::NARROW_WORDS) + 9'(x_1[9:4]);
        end else if (valid_1) begin : pack
            logic [63:0] sums;
            logic [15:0] luma, chroma;
            logic [9:0] y, c;
            if (add_1) begin
                sums = bank_1 ? out_1 : out_0;
                luma = luma_1 + (x_1[0] ? sums[47:32] : sums[15:0]);
                chroma = chroma_1 + (x_1[0] ? sums[63:48] : sums[31:16]);
            end else begin
                sums = '0;
                luma = wide_1 ? luma_1 : luma_1 << 2;
                chroma = wide_1 ? chroma_1 : chroma_1 << 2;
            end
            y = split(luma, 8'd0);
            c = split(chroma, 8'd128);
            word_2 <= wide_1 ? {chroma, luma, word_2[63:32]} : {c[7:0], y[7:0], word_2[63:16]};
            lows_2 <= {c[9:8], y[9:8], lows_2[63:4]};
            lows_full_2 <= !wide_1 && x_1[3:0] == 15;
            full_2 <= x_1[0] && (wide_1 || x_1[1]);
            index_2 <= wide_1 ? x_1[9:1] : {1'b0, x_1[9:2]};
            bank_2 <= bank_1;
        end
    end

    // ---- Between the other bank and SDRAM ----
    // What is still to do in this line, in order, and the move that was last begun.
    struct packed {
        logic to_write, to_repeat, to_recall;
        logic start, write;
        logic halved, shelved;  // as in `plan`
    } job;
    store_pkg::place_t place;
    wire moving;
    wire [8:0] word;

    assign busy = job.to_recall || job.start || moving;

    always_ff @(posedge clk) begin
        if (line_start && !busy) begin
            filling <= !filling;
            job.to_write <= plan.store;
            job.to_repeat <= plan.store && (plan.twice || plan.shelved);
            job.to_recall <= 1'b1;
            job.start <= 1'b0;
            job.write <= 1'b1;
            job.halved <= plan.halved;
            job.shelved <= plan.shelved;
            if (plan.form != store_pkg::WIDE)
                place <= store_pkg::row_place(plan.form == store_pkg::DEEP, plan.buffer, plan.row);
            else if (plan.row < store_pkg::FIRST_RAW_ROW) place <= sum_place(plan.row);
            else place <= store_pkg::raw_place(INPUT_B, plan.shelf, plan.row);
        end else if (job.start) begin
            job.start <= 1'b0;
        end else if (job.to_recall && !moving) begin
            if (job.to_write) begin
                job.to_write <= 1'b0;
                job.start <= 1'b1;
            end else if (job.to_repeat) begin
                job.to_repeat <= 1'b0;
                job.start <= 1'b1;
                job.halved <= 1'b0;
                if (job.shelved) place <= store_pkg::shelved_place(INPUT_B, plan.shelf);
                else place.row[0] <= 1'b1;  // only even rows are doubled
            end else begin
                job <= '0;
                job.start <= plan.recall;
                place <= sum_place(plan.next_row);
            end
        end
        if (reset) {filling, job} <= '0;
    end

    line_mover mover (
        .clk, .reset, .start(job.start), .write(job.write), .place, .busy(moving), .word, .request,
        .reply
    );

    // ---- The banks: each has one port for reading and one for writing ----
    logic [63:0] words_0[512], words_1[512];

    always_ff @(posedge clk) begin
        if (full_2 && !bank_2 || reply.give && filling)
            words_0[full_2 && !bank_2 ? index_2 : word] <= full_2 && !bank_2 ? word_2 : read_data;
        if (full_2 && bank_2 || reply.give && !filling)
            words_1[full_2 && bank_2 ? index_2 : word] <= full_2 && bank_2 ? word_2 : read_data;
        if (filling ? reply.take : take_0 && plan.add)
            out_0 <= words_0[filling ? in_bank(word, place.form) : x_0[9:1]];
        if (filling ? take_0 && plan.add : reply.take)
            out_1 <= words_1[filling ? x_0[9:1] : in_bank(word, place.form)];
    end

    // Black takes the place of a halved line's data, in its bytes and in its low bits.
    localparam logic [8:0] DATA_WORDS = 9'(lines_pkg::DATA_PIXELS / 4);
    localparam logic [8:0] FIRST_LOWS = 9'(store_pkg::NARROW_WORDS);
    logic blacked, in_bytes;

    always_ff @(posedge clk)
        if (reply.take) begin
            in_bytes <= word < FIRST_LOWS;
            blacked <= job.halved &&
                       (word < DATA_WORDS || word >= FIRST_LOWS && word < FIRST_LOWS + DATA_WORDS / 4);
        end

    assign write_data = blacked ? (in_bytes ? {4{8'd128, 8'd16}} : '0) : filling ? out_0 : out_1;

    wire unused = reply.done;
endmodule
