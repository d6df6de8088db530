// SPI master for the flash: mode 0, highest bit first, at a quarter of `clk`. Writing `send`
// exchanges one byte in 32 clocks; the firmware holds `select` for the whole command.
// The flash has three clocks from a falling edge of `flash_clk` to answer on `flash_miso`.
`default_nettype none

module spi_flash (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    output wire               flash_cs_n, flash_clk, flash_mosi,
    input  wire               flash_miso
);
    wire select, send_written;
    wire [7:0] send;
    logic [7:0] bits;  // those sent leave at the top, and those received enter at the bottom
    logic [4:0] step;  // four for each bit
    logic busy, miso_1;

    flash_registers #(.PAGE(registers_pkg::PAGE_FLASH)) registers (
        .clk, .reset, .bus, .reply, .select, .send, .send_written,
        .status_received(bits), .status_busy(busy || send_written)
    );

    always_ff @(posedge clk) begin
        if (reset) begin
            busy <= 1'b0;
            step <= '0;
        end else if (busy) begin
            step <= step + 1'b1;
            busy <= !(&step);
            miso_1 <= flash_miso;
            if (&step[1:0]) bits <= {bits[6:0], miso_1};
        end else if (send_written) begin
            busy <= 1'b1;
            bits <= send;
        end
    end

    assign flash_cs_n = !select;
    assign flash_clk = step[1];
    assign flash_mosi = bits[7];
endmodule
