// Memory to memory: scales, mixes and fills, one job at a time, as its registers describe.
//
// A job goes in beats. In beat n the SDRAM takes row n - 2 and gives row n, while the arithmetic
// makes row n - 1; the beat ends when both have finished. Rows are moved in whole words. The
// registers must hold during a job, but it ends whatever they hold.
`default_nettype none

module picture_engine (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output logic                irq,  // a job has ended
    output sdram_pkg::request_t memory_request,
    input  sdram_pkg::reply_t   memory_reply,
    output wire [63:0]          write_data,
    input  wire [63:0]          read_data
);
    typedef enum logic [2:0] {IDLE, BEGINNING, STORING, LOADING, LOADING_RIGHT, ENDING} state_t;
    state_t state;

    wire [15:0] start;
    wire start_written;
    wire [1:0] job_kind;
    wire job_source_grey, job_target_grey, job_double_rows, job_interleave, scale_shrink;
    wire [16:0] scale_step;
    wire [21:0] source, right_source, target;
    wire [13:0] stride_source, stride_target;
    wire [9:0] size_source_width, size_target_width, size_rows;
    wire [9:0] columns_first, columns_end, rows_first, rows_end;
    wire [31:0] luma_origin, chroma_origin;
    logic status_busy;
    engine_registers #(.PAGE(registers_pkg::PAGE_ENGINE)) registers (.*);

    logic [10:0] beat;
    logic [21:0] source_offset, target_address;
    logic covered, was_covered;  // the row being loaded has a source; so has the one being made
    logic [1:0] bank_is_black;
    logic mixing, working;
    logic start_luma, start_chroma, start_mixer;
    wire luma_busy, chroma_busy, mixer_busy;

    logic move, move_out, move_right;
    logic [21:0] move_address;
    logic [8:0] move_words;

    engine_pkg::scaling_t scaling;
    logic black_luma, black_chroma;

    function automatic logic [8:0] words_of(input logic [9:0] width, input logic grey);
        words_of = 9'(((grey ? 12'(width) : 12'(width) << 1) + 12'd7) >> 3);
    endfunction

    always_ff @(posedge clk)
        if (reset || start_written || status_busy) begin : sequence_job
            logic moving, make, from_right;
            moving = move || memory_request.valid;
            {move, start_luma, start_chroma, start_mixer, irq} <= '0;
            working <= start_luma || start_mixer || luma_busy || chroma_busy || mixer_busy;

            case (state)
                // `status_busy` outlasts the job by a clock, to end `irq`.
                IDLE: begin
                    status_busy <= 1'b0;
                    if (start_written && start == engine_pkg::START_KEY) begin
                        scaling.shrink <= scale_shrink;
                        scaling.step <= scale_step;
                        scaling.source_grey <= job_source_grey;
                        scaling.target_grey <= job_target_grey;
                        scaling.source_width <= size_source_width;
                        scaling.target_width <= size_target_width;
                        scaling.first_column <= columns_first;
                        scaling.end_column <= columns_end;
                        mixing <= job_kind != engine_pkg::SCALE;
                        {beat, source_offset} <= '0;
                        bank_is_black <= '0;
                        target_address <= target;
                        status_busy <= 1'b1;
                        state <= BEGINNING;
                    end
                end

                // A bank that is black already is not painted again.
                BEGINNING: begin
                    make = beat != 0 && beat <= 11'(size_rows);
                    make = make && (was_covered || !bank_is_black[!beat[0]]);
                    if (make) bank_is_black[!beat[0]] <= !was_covered;
                    start_mixer <= make && mixing;
                    start_luma <= make && !mixing;
                    start_chroma <= make && !mixing && !scaling.target_grey;
                    black_luma <= !was_covered;
                    black_chroma <= !was_covered || scaling.source_grey;
                    covered <= beat >= 11'(rows_first) && beat < 11'(rows_end);
                    state <= STORING;
                end

                STORING: begin
                    if (beat >= 2) begin
                        {move, move_out, move_address} <= {2'b11, target_address};
                        move_words <= words_of(scaling.target_width, scaling.target_grey);
                        target_address <= target_address + 22'(stride_target);
                    end
                    state <= covered ? LOADING : ENDING;
                end

                LOADING, LOADING_RIGHT: if (!moving) begin
                    from_right = state == LOADING_RIGHT || (job_interleave && beat[0]);
                    {move, move_out, move_right} <= {2'b10, state == LOADING_RIGHT};
                    move_address <= (from_right ? right_source : source) + source_offset;
                    move_words <= words_of(scaling.source_width, scaling.source_grey);
                    state <= state == LOADING && mixing ? LOADING_RIGHT : ENDING;
                end

                default: if (!moving && !working) begin  // ENDING
                    if (covered && (!job_double_rows || beat[0] != rows_first[0]))
                        source_offset <= source_offset + 22'(stride_source);
                    was_covered <= covered;
                    irq <= beat > 11'(size_rows);
                    state <= beat > 11'(size_rows) ? IDLE : BEGINNING;
                    beat <= beat + 1'b1;
                end
            endcase

            if (reset) begin
                state <= IDLE;
                {move, start_luma, start_chroma, start_mixer, irq, status_busy, working} <= '0;
            end
        end

    wire [7:0] index;
    row_mover mover (
        .clk, .reset, .start(move), .write(move_out), .address(move_address), .words(move_words),
        .index, .request(memory_request), .reply(memory_reply)
    );

    wire [31:0] even_2, odd_2;
    wire [10:0] luma_address_1, chroma_address_1;
    wire [8:0] mixer_word_1;
    engine_pkg::put_t scaled_luma, scaled_chroma, mixed_luma, mixed_chroma;

    row_scaler #(.CHROMA(0)) luma_scaler (
        .clk, .reset, .start(start_luma), .black(black_luma), .scaling, .origin(luma_origin),
        .busy(luma_busy), .address_1(luma_address_1), .even_2, .odd_2, .put_6(scaled_luma)
    );
    row_scaler #(.CHROMA(1)) chroma_scaler (
        .clk, .reset, .start(start_chroma), .black(black_chroma), .scaling, .origin(chroma_origin),
        .busy(chroma_busy), .address_1(chroma_address_1), .even_2, .odd_2, .put_6(scaled_chroma)
    );
    stereo_mixer mixer (
        .clk, .reset, .start(start_mixer), .anaglyph(job_kind == engine_pkg::ANAGLYPH),
        .busy(mixer_busy), .word_1(mixer_word_1), .even_2, .odd_2,
        .luma_5(mixed_luma), .chroma_5(mixed_chroma)
    );

    wire unused = ^{luma_address_1[2:0], chroma_address_1[2:0]};  // the scalers pick the byte

    // A grey row has luma in its odd bytes too.
    row_buffers buffers (
        .clk, .bank(beat[0]), .give(memory_reply.give), .take(memory_reply.take),
        .right(move_right), .index, .given(read_data), .taken(write_data), .working,
        .even_word(mixing ? mixer_word_1 : {1'b0, luma_address_1[10:3]}),
        .odd_word(mixing ? mixer_word_1 :
                  {1'b0, scaling.source_grey ? luma_address_1[10:3] : chroma_address_1[10:3]}),
        .even(even_2), .odd(odd_2),
        .luma(mixing ? mixed_luma : scaled_luma), .chroma(mixing ? mixed_chroma : scaled_chroma)
    );
endmodule
