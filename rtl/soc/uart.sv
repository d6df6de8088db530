// The console's serial line: 8N1 at a ninth of the clock, with a 2 kB queue each way.
//
// A byte that finds the queue full, or has no stop bit, is dropped, and the next one that is kept
// carries a mark, so that the firmware can refuse the line. Ctrl-C is flagged as it arrives.
`default_nettype none

module uart (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    input  wire               rx,       // asynchronous
    output logic              tx,
    output wire               waiting   // a received byte is in the queue
);
    localparam logic [3:0] BIT_CLOCKS = 9;
    localparam logic [7:0] CTRL_C = 3;

    wire [7:0] transmit, receive_data;
    wire transmit_written, full, receive_after_loss, receive_valid, receive_read, aborted_read;
    logic aborted;

    uart_registers registers (.*);

    // ---- Sending ----
    wire [7:0] tx_byte;
    wire tx_waiting;
    logic [7:0] tx_shift;
    logic [3:0] tx_bits, tx_clocks;  // both count down
    initial tx = 1'b1;               // not a break, while the board's clock starts

    queue tx_queue (
        .clk, .reset, .push(transmit_written), .data(transmit), .full,
        .pop(tx_bits == 0), .head(tx_byte), .valid(tx_waiting)
    );

    always_ff @(posedge clk) begin
        if (reset) begin
            tx <= 1'b1;
            tx_bits <= '0;
        end else if (tx_bits == 0) begin
            if (tx_waiting) begin
                {tx_shift, tx} <= {tx_byte, 1'b0};
                tx_bits <= 4'd10;
                tx_clocks <= BIT_CLOCKS - 1;
            end
        end else if (tx_clocks == 0) begin
            {tx_shift, tx} <= {1'b1, tx_shift};
            tx_bits <= tx_bits - 1'b1;
            tx_clocks <= BIT_CLOCKS - 1;
        end else begin
            tx_clocks <= tx_clocks - 1'b1;
        end
    end

    // ---- Receiving ----
    wire rx_now, rx_full;
    logic [7:0] rx_shift;
    logic [3:0] rx_bits, rx_clocks;
    logic received, lost, was_valid, was_aborted;
    assign waiting = receive_valid;

    synchroniser rx_synchroniser (.clk, .d(rx), .q(rx_now));

    // `receive_read` comes a clock after the value was taken: pop only what was there to take.
    queue #(.BITS(9)) rx_queue (
        .clk, .reset, .push(received), .data({lost, rx_shift}), .full(rx_full),
        .pop(receive_read && was_valid), .head({receive_after_loss, receive_data}),
        .valid(receive_valid)
    );

    always_ff @(posedge clk) begin
        {was_valid, was_aborted} <= {receive_valid, aborted};
        received <= 1'b0;
        if (aborted_read && was_aborted) aborted <= 1'b0;
        if (received) begin
            lost <= rx_full;
            if (rx_shift == CTRL_C) aborted <= 1'b1;
        end

        if (reset) begin
            {rx_bits, lost, aborted} <= '0;
        end else if (rx_bits == 0) begin
            if (!rx_now) {rx_bits, rx_clocks} <= {4'd10, BIT_CLOCKS / 4'd2 - 4'd1};
        end else if (rx_clocks != 0) begin
            rx_clocks <= rx_clocks - 1'b1;
        end else begin  // the middle of a bit
            rx_bits <= rx_bits - 1'b1;
            rx_clocks <= BIT_CLOCKS - 1;
            if (rx_bits == 10 && rx_now) rx_bits <= '0;  // a spike, not a start bit
            else if (rx_bits != 1) rx_shift <= {rx_now, rx_shift[7:1]};
            else if (rx_now) received <= 1'b1;
            else lost <= 1'b1;
        end
    end
endmodule
