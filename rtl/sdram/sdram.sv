// The SDRAM's controller, for any number of clients. `sdram_arbiter` gives the order among them.
//
// A burst opens its row, moves a word a clock and closes the row by auto precharge. That costs two
// clocks more than its words, or three for a write. Between bursts a refresh goes first, if one is
// due. Requests wait during the 202 µs of start-up.
`default_nettype none

module sdram #(
    parameter int CLIENTS = 3
) (
    input  wire                 clk, reset,
    input  wire                 clk_fast,

    // One of each for every client, with client 0's in the lowest bits.
    input  wire  [CLIENTS*sdram_pkg::REQUEST_BITS-1:0] requests,
    input  wire  [CLIENTS*64-1:0]                      write_data,
    output logic [CLIENTS*sdram_pkg::REPLY_BITS-1:0]   replies,

    output logic [63:0]         read_data,
    output wire                 sdram_cke, sdram_cs_n, sdram_ras_n, sdram_cas_n, sdram_we_n,
    output wire  [1:0]          sdram_ba, sdram_dqm,
    output wire  [12:0]         sdram_a,
    output wire  [15:0]         sdram_dq_out,
    output wire                 sdram_dq_drive,
    input  wire  [15:0]         sdram_dq_in
);
    localparam int REQUEST_BITS = sdram_pkg::REQUEST_BITS, CLIENT_BITS = $clog2(CLIENTS);
    localparam int REPLIES_BITS = CLIENTS * sdram_pkg::REPLY_BITS;
    localparam logic [2:0] TAKE = 3'b100, GIVE = 3'b010, DONE = 3'b001;  // as in `reply_t`

    // No two refreshes are more than 7.8 µs apart, even if the longest burst has just begun.
    localparam int REFRESH_INTERVAL = 210, LONGEST_TURN = 64 + 3;  // clocks
    localparam int REFRESH_DUE = REFRESH_INTERVAL - LONGEST_TURN - 2;

    typedef enum logic [2:0] {STARTING, CHOOSING, OPENING, MOVING, RECOVERING, REFRESHING} state_t;
    state_t state;
    sdram_pkg::request_t burst;
    logic [6:0] column, left;    // of its next word, and how many there are from that one on
    logic [CLIENT_BITS-1:0] owner;
    logic [7:0] since_refresh;
    logic [REPLIES_BITS-1:0] served;  // DONE for each request that is under way

    // Reads on their way through the gearbox and the chip, the oldest at the top.
    localparam int TICKET = 3 + CLIENT_BITS;  // {the reply that is due, owner}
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

    logic [CLIENTS-1:0] asking;
    always_comb begin
        asking = '0;
        if (state == CHOOSING && since_refresh < 8'(REFRESH_DUE))
            for (int i = 0; i < CLIENTS; i++)  // `valid` is a request's highest bit
                asking[i] = requests[REQUEST_BITS*(i+1)-1] && !served[3*i];
    end

    wire [CLIENT_BITS-1:0] client;
    sdram_arbiter #(.CLIENTS(CLIENTS)) arbiter (
        .clk, .reset, .asking, .choosing(asking != 0), .client
    );

    // The place is three times `whom`, written so that it takes no multiplier.
    function automatic logic [REPLIES_BITS-1:0] to(input logic [CLIENT_BITS-1:0] whom,
                                                   input logic [2:0] reply);
        to = REPLIES_BITS'(reply) << {whom, 1'b0} << whom;
    endfunction

    // Each register is written once, at the end, which is what simulates fastest.
    always_ff @(posedge clk) begin : schedule
        state_t next;
        sdram_pkg::request_t next_burst;
        logic [REPLIES_BITS-1:0] next_replies, chosen;
        logic [TICKET-1:0] ticket;
        logic [2:0] due;
        logic [CLIENT_BITS-1:0] due_to;

        next = state;
        next_burst = '0;
        {next_replies, chosen, ticket} = '0;
        command <= sdram_pkg::NOP;
        masked <= '0;

        if (state == CHOOSING) begin
            if (since_refresh >= 8'(REFRESH_DUE)) begin
                next = REFRESHING;
            end else if (asking != 0) begin
                next = OPENING;
                for (int i = 0; i < CLIENTS; i++)
                    if (client == CLIENT_BITS'(i))
                        next_burst = requests[REQUEST_BITS*i+:REQUEST_BITS];
                if (next_burst.write) next_replies = to(client, TAKE);
                chosen = to(client, DONE);
            end
        end else if (state == MOVING) begin : move
            logic last;
            last = left <= 1;
            address <= {2'b0, last, 1'b0, column, 2'b0};  // A10: auto precharge
            if (burst.write) begin
                command <= sdram_pkg::WRITE;
                masked <= ~burst.bytes;
                for (int i = 0; i < CLIENTS; i++)
                    if (owner == CLIENT_BITS'(i)) write_word <= write_data[64*i+:64];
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

        {due, due_to} = tickets[$bits(tickets)-1-:TICKET];
        if (due != 0) begin
            read_data <= read_word;
            next_replies = next_replies | to(due_to, due);
        end

        since_refresh <= state == REFRESHING ? '0 : since_refresh + 1'b1;
        served <= reset ? '0 : served & ~replies | chosen;
        replies <= reset ? '0 : next_replies;
        tickets <= reset ? '0 : {tickets[$bits(tickets)-TICKET-1:0], ticket};
        state <= reset ? STARTING : next;
    end

    wire unused = burst.valid;

    assign sdram_cke = 1'b1;
    assign sdram_cs_n = 1'b0;
    sdram_gearbox gearbox (
        .clk, .clk_fast, .command, .bank, .address, .masked, .write_word, .read_word,
        .sdram_ras_n, .sdram_cas_n, .sdram_we_n, .sdram_ba, .sdram_dqm, .sdram_a,
        .sdram_dq_out, .sdram_dq_drive, .sdram_dq_in
    );

`ifdef FORMAL
    `include "every_turn_ends.svh"
`endif
endmodule
