// The SDRAM and its six clients, the most urgent first.
//
// A burst opens its row, moves a word a clock and closes the row by auto precharge. That costs two
// clocks more than its words, or three for a write. Between bursts a refresh goes first, if one is
// due. The CPU goes next if a video client had the last turn, and last otherwise: it waits for one
// burst at most, and takes at most one word between two of theirs.
// Requests wait during the 202 µs of start-up.
`default_nettype none

module sdram (
    input  wire                 clk, reset,
    input  wire                 clk_fast,
    input  sdram_pkg::request_t dvi_request, composite_request, a_request, b_request, engine_request,
    output sdram_pkg::reply_t   dvi_reply, composite_reply, a_reply, b_reply, engine_reply,
    input  wire  [63:0]         a_data, b_data, engine_data,
    output logic [63:0]         read_data,
    input  bus_pkg::window_request_t window_request,
    output bus_pkg::window_reply_t   window_reply,
    output wire                 sdram_cke, sdram_cs_n, sdram_ras_n, sdram_cas_n, sdram_we_n,
    output wire  [1:0]          sdram_ba, sdram_dqm,
    output wire  [12:0]         sdram_a,
    output wire  [15:0]         sdram_dq_out,
    output wire                 sdram_dq_drive,
    input  wire  [15:0]         sdram_dq_in
);
    // A set of clients has one bit for each.
    localparam int DVI = 0, COMPOSITE = 1, A = 2, B = 3, ENGINE = 4, CPU = 5, CLIENTS = 6;

    // No two refreshes are more than 7.8 µs apart, even if the longest burst has just begun.
    localparam int REFRESH_INTERVAL = 210, LONGEST_TURN = 64 + 3;  // clocks
    localparam int REFRESH_DUE = REFRESH_INTERVAL - LONGEST_TURN - 2;

    typedef enum logic [2:0] {STARTING, CHOOSING, OPENING, MOVING, RECOVERING, REFRESHING} state_t;
    state_t state;
    sdram_pkg::request_t burst;  // `address` and `words` count along
    logic [CLIENTS-1:0] owner;   // of this burst, or of the last one
    logic [CLIENTS-1:0] served;  // their requests are under way, and still held
    logic [CLIENTS-1:0] take, give, done;
    logic [7:0] since_refresh;

    // Reads on their way through the gearbox and the chip, the oldest at the top.
    localparam int TICKET = CLIENTS + 1;  // {last word of its burst, owner}
    logic [TICKET*(sdram_pkg::READ_LATENCY+1)-1:0] tickets;

    logic [2:0] command;
    logic [1:0] bank;
    logic [12:0] address;
    logic [7:0] masked;
    logic [63:0] write_word;
    wire [63:0] read_word;

    wire [2:0] start_up_command;
    wire [12:0] start_up_address;
    wire started;
    sdram_start_up start_up (
        .clk, .reset, .command(start_up_command), .address(start_up_address), .finished(started)
    );

    always_ff @(posedge clk) begin : schedule
        logic [CLIENTS-1:0] waiting, chosen, arriving, finishing;
        logic arriving_last;

        {arriving_last, arriving} = tickets[$bits(tickets)-1-:TICKET];
        if (arriving != 0) read_data <= read_word;
        finishing = arriving_last ? arriving : '0;
        chosen = '0;

        tickets <= tickets << TICKET;
        since_refresh <= since_refresh + 1'b1;
        command <= sdram_pkg::NOP;
        masked <= '0;
        take <= '0;

        case (state)
            STARTING: begin
                {command, bank, address, masked} <= {start_up_command, 2'b0, start_up_address, 8'hff};
                if (started) state <= REFRESHING;
            end

            CHOOSING: begin
                waiting = ~served & {window_request.valid, engine_request.valid, b_request.valid,
                                     a_request.valid, composite_request.valid, dvi_request.valid};
                if (since_refresh >= 8'(REFRESH_DUE)) begin
                    state <= REFRESHING;
                end else if (waiting != 0) begin : choose
                    logic [$bits(burst)-1:0] request;
                    // x & -x keeps the lowest bit.
                    chosen = waiting[CPU] && !owner[CPU] ? CLIENTS'(1 << CPU) : waiting & -waiting;
                    if (chosen[DVI]) request = dvi_request;
                    else if (chosen[COMPOSITE]) request = composite_request;
                    else if (chosen[A]) request = a_request;
                    else if (chosen[B]) request = b_request;
                    else if (chosen[ENGINE]) request = engine_request;
                    else request = {1'b1, window_request.bytes != 0, window_request.word[22:1], 7'd1,
                                    8'(window_request.bytes) << {window_request.word[0], 2'b0}};
                    burst <= request;
                    owner <= chosen;
                    if (request[$bits(burst)-2]) take <= chosen;  // its `write`
                    state <= OPENING;
                end
            end

            // A word's address is {row, bank, column / 4}.
            OPENING: begin
                command <= sdram_pkg::ACTIVE;
                {address, bank} <= burst.address[21:7];
                if (burst.write && burst.words > 1) take <= owner;
                state <= MOVING;
            end

            MOVING: begin : move
                logic last;
                last = burst.words <= 1;
                address <= {2'b0, last, 1'b0, burst.address[6:0], 2'b0};  // A10: auto precharge
                burst.address[5:0] <= burst.address[5:0] + 1'b1;
                burst.words <= burst.words - 1'b1;
                if (burst.write) begin
                    command <= sdram_pkg::WRITE;
                    masked <= ~burst.bytes;
                    if (owner[A]) write_word <= a_data;
                    else if (owner[B]) write_word <= b_data;
                    else if (owner[ENGINE]) write_word <= engine_data;
                    else write_word <= {2{window_request.data}};
                    if (burst.words > 2) take <= owner;
                    if (last) begin
                        finishing = finishing | owner;
                        state <= RECOVERING;
                    end
                end else begin
                    command <= sdram_pkg::READ;
                    tickets <= {tickets[$bits(tickets)-TICKET-1:0], last, owner};
                    if (last) state <= CHOOSING;
                end
            end

            REFRESHING: begin
                command <= sdram_pkg::REFRESH;
                since_refresh <= '0;
                state <= CHOOSING;
            end

            default: state <= CHOOSING;  // RECOVERING: tWR passes before the precharge can begin
        endcase

        served <= served & ~done | chosen;
        give <= arriving;
        done <= finishing;

        if (reset) begin
            state <= STARTING;
            command <= sdram_pkg::NOP;
            {owner, served, take, give, done, tickets} <= '0;
        end
    end

    assign dvi_reply = {take[DVI], give[DVI], done[DVI]};
    assign composite_reply = {take[COMPOSITE], give[COMPOSITE], done[COMPOSITE]};
    assign a_reply = {take[A], give[A], done[A]};
    assign b_reply = {take[B], give[B], done[B]};
    assign engine_reply = {take[ENGINE], give[ENGINE], done[ENGINE]};
    assign window_reply = {done[CPU], window_request.word[0] ? read_data[63:32] : read_data[31:0]};
    wire unused = ^{take[CPU], give[CPU], burst.valid};

    assign sdram_cke = 1'b1;
    assign sdram_cs_n = 1'b0;
    sdram_gearbox gearbox (
        .clk, .clk_fast, .command, .bank, .address, .masked, .write_word, .read_word,
        .sdram_ras_n, .sdram_cas_n, .sdram_we_n, .sdram_ba, .sdram_dqm, .sdram_a,
        .sdram_dq_out, .sdram_dq_drive, .sdram_dq_in
    );
endmodule
