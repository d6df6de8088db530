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
    input  sdram_pkg::request_t dvi_request, composite_request,
    input  sdram_pkg::request_t a_request, b_request, engine_request,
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
    localparam logic [2:0] DVI = 0, COMPOSITE = 1, A = 2, B = 3, ENGINE = 4, CPU = 5;
    localparam logic [2:0] TAKE = 3'b100, GIVE = 3'b010, DONE = 3'b001;  // as in `reply_t`

    // No two refreshes are more than 7.8 µs apart, even if the longest burst has just begun.
    localparam int REFRESH_INTERVAL = 210, LONGEST_TURN = 64 + 3;  // clocks
    localparam int REFRESH_DUE = REFRESH_INTERVAL - LONGEST_TURN - 2;

    typedef enum logic [2:0] {STARTING, CHOOSING, OPENING, MOVING, RECOVERING, REFRESHING} state_t;
    state_t state;
    sdram_pkg::request_t burst;
    logic [6:0] column, left;    // of its next word, and how many there are from that one on
    logic [2:0] owner;           // of this burst, or of the last one
    logic [7:0] since_refresh;

    // Four bits for each client. In `served`, DONE marks a request that is under way.
    logic [23:0] replies, served;

    // Reads on their way through the gearbox and the chip, the oldest at the top.
    localparam int TICKET = 6;  // {the reply that is due, owner}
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

    function automatic logic [23:0] to(input logic [2:0] client, reply);
        to = 24'(reply) << {client, 2'b0};
    endfunction

    // Each register is written once, at the end, which is what simulates fastest.
    always_ff @(posedge clk) begin : schedule
        state_t next;
        logic [$bits(burst)-1:0] next_burst;
        logic [23:0] next_replies, chosen;
        logic [TICKET-1:0] ticket, oldest;
        logic [2:0] client;

        next = state;
        client = CPU;
        next_burst = '0;
        {next_replies, chosen, ticket} = '0;
        command <= sdram_pkg::NOP;
        masked <= '0;

        if (state == CHOOSING) begin
            next = OPENING;
            if (since_refresh >= 8'(REFRESH_DUE)) next = REFRESHING;
            else if (window_request.valid && !served[4*CPU] && owner != CPU) client = CPU;
            else if (dvi_request.valid && !served[4*DVI]) client = DVI;
            else if (composite_request.valid && !served[4*COMPOSITE]) client = COMPOSITE;
            else if (a_request.valid && !served[4*A]) client = A;
            else if (b_request.valid && !served[4*B]) client = B;
            else if (engine_request.valid && !served[4*ENGINE]) client = ENGINE;
            else if (!window_request.valid || served[4*CPU]) next = CHOOSING;

            if (next == OPENING) begin
                case (client)
                    DVI: next_burst = dvi_request;
                    COMPOSITE: next_burst = composite_request;
                    A: next_burst = a_request;
                    B: next_burst = b_request;
                    ENGINE: next_burst = engine_request;
                    default: next_burst = {
                        1'b1, window_request.bytes != 0, window_request.word[22:1], 7'd1,
                        8'(window_request.bytes) << {window_request.word[0], 2'b0}};
                endcase
                if (next_burst[$bits(burst)-2]) next_replies = to(client, TAKE);  // its `write`
                chosen = to(client, DONE);
            end
        end else if (state == MOVING) begin : move
            logic last;
            last = left <= 1;
            address <= {2'b0, last, 1'b0, column, 2'b0};  // A10: auto precharge
            if (burst.write) begin
                command <= sdram_pkg::WRITE;
                masked <= ~burst.bytes;
                case (owner)
                    A: write_word <= a_data;
                    B: write_word <= b_data;
                    ENGINE: write_word <= engine_data;
                    default: write_word <= {2{window_request.data}};
                endcase
                next_replies = to(owner, left > 2 ? TAKE : last ? DONE : 3'b0);
                if (last) next = RECOVERING;
            end else begin
                command <= sdram_pkg::READ;
                ticket = {last ? GIVE | DONE : GIVE, owner};
                if (last) next = CHOOSING;
            end
        end else if (state == OPENING) begin
            command <= sdram_pkg::ACTIVE;
            {address, bank} <= burst.address[21:7];  // a word's address is {row, bank, column / 4}
            if (burst.write && burst.words > 1) next_replies = to(owner, TAKE);
            next = MOVING;
        end else if (state == STARTING) begin
            {command, bank, address, masked} <= {start_up_command, 2'b0, start_up_address, 8'hff};
            if (started) next = REFRESHING;
        end else begin  // REFRESHING, or RECOVERING for tWR before the precharge can begin
            if (state == REFRESHING) command <= sdram_pkg::REFRESH;
            next = CHOOSING;
        end

        if (state == MOVING || state == OPENING) begin
            column <= state == MOVING ? column + 1'b1 : burst.address[6:0];
            left <= state == MOVING ? left - 1'b1 : burst.words;
        end
        if (next == OPENING) {burst, owner} <= {next_burst, client};

        oldest = tickets[$bits(tickets)-1-:TICKET];
        if (oldest[5:3] != 0) begin
            read_data <= read_word;
            next_replies = next_replies | to(oldest[2:0], oldest[5:3]);
        end

        since_refresh <= state == REFRESHING ? '0 : since_refresh + 1'b1;
        served <= reset ? '0 : served & ~replies | chosen;
        replies <= reset ? '0 : next_replies;
        tickets <= reset ? '0 : {tickets[$bits(tickets)-TICKET-1:0], ticket};
        state <= reset ? STARTING : next;
    end

    assign dvi_reply = replies[4*DVI+:3];
    assign composite_reply = replies[4*COMPOSITE+:3];
    assign a_reply = replies[4*A+:3];
    assign b_reply = replies[4*B+:3];
    assign engine_reply = replies[4*ENGINE+:3];
    assign window_reply = {replies[4*CPU],
                           window_request.word[0] ? read_data[63:32] : read_data[31:0]};
    wire unused = burst.valid;

    assign sdram_cke = 1'b1;
    assign sdram_cs_n = 1'b0;
    sdram_gearbox gearbox (
        .clk, .clk_fast, .command, .bank, .address, .masked, .write_word, .read_word,
        .sdram_ras_n, .sdram_cas_n, .sdram_we_n, .sdram_ba, .sdram_dqm, .sdram_a,
        .sdram_dq_out, .sdram_dq_drive, .sdram_dq_in
    );
endmodule
